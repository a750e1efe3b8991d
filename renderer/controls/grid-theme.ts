import { themeQuartz } from 'ag-grid-community';

export const GRID_THEME = themeQuartz.withParams({
  backgroundColor: 'var(--surface)',
  foregroundColor: 'var(--text)',
  accentColor: 'var(--accent)',
  borderColor: 'var(--line)',
  headerBackgroundColor: 'var(--chrome)',
  browserColorScheme: 'inherit',
  fontFamily: 'inherit',
  fontSize: 13,
  headerFontSize: 12,
  rowHeight: 26,
  headerHeight: 28,
  spacing: 5,
  wrapperBorder: false,
  wrapperBorderRadius: 0,
});

import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import uPlot from 'uplot';
import type { Reading } from '../../shared/history/series';
import { readingText } from '../../shared/rehearsal/events';
import { SECOND, clockText } from '../../shared/time/zones';
import { useIsDark } from '../controls/useIsDark';

/** Each can be told from both themes' backgrounds. */
const COLOURS = ['#2f80d9', '#d9771c', '#2a9d5c', '#d6455d', '#9467d6', '#1c9fae', '#a8891a', '#8a94a0'];
export const MAX_LINES = COLOURS.length;

export interface Line {
  readonly label: string;
  /** Lines in the same units share an axis. */
  readonly units: string;
  /** In order, as the axis is to show them. */
  readonly times: readonly number[];
  readonly values: readonly Reading[];
}

function dataOf(lines: readonly Line[]): uPlot.AlignedData {
  const tables = lines.map(({ times, values }): uPlot.AlignedData => {
    const [xs, ys]: [number[], (number | null)[]] = [[], []];
    times.forEach((time, index) => {
      const value = values[index];
      if (time === times[index + 1]) return;
      // A line ends at its last point, and the value holds until it goes Invalid.
      if (typeof value !== 'number' && typeof ys.at(-1) === 'number') {
        xs.push((time - 0.5) / SECOND);
        ys.push(ys.at(-1) ?? null);
      }
      xs.push(time / SECOND);
      ys.push(typeof value === 'number' ? value : null);
    });
    return [xs, ys];
  });
  return uPlot.join(tables);
}

/** Left to itself, the plot draws a pump that stays off on a scale of 0 to 100. */
const valueRange: uPlot.Range.Function = (_, min: number | null, max: number | null) =>
  min === null || max === null || (min === 0 && max === 0) ? [0, 1] : uPlot.rangeNum(min, max, 0.1, true);

function optionsFor(lines: readonly Pick<Line, 'label' | 'units'>[], style: CSSStyleDeclaration): uPlot.Options {
  const stroke = style.getPropertyValue('--line');
  const axis = { stroke: style.getPropertyValue('--muted'), grid: { stroke, width: 1 }, ticks: { stroke, width: 1 } };
  const units = [...new Set(lines.map((line) => line.units))];
  const timeParts = (seconds: number): string[] => clockText(seconds * SECOND).split(' ');
  return {
    width: 0,
    height: 0,
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * SECOND), 'Etc/UTC'),
    padding: [10, 40, 0, 0],
    scales: Object.fromEntries(units.map((text) => [`y${text}`, { range: valueRange }])),
    axes: [
      {
        ...axis,
        size: 46,
        space: 90,
        values: (_, ticks) =>
          ticks.map((tick, index) => {
            const [date, time] = timeParts(tick);
            return index > 0 && timeParts(ticks[index - 1] ?? 0)[0] === date ? `${time}` : `${time}\n${date}`;
          }),
      },
      ...units.map((text, index) => ({
        ...axis,
        scale: `y${text}`,
        label: text || undefined,
        labelSize: 16,
        side: index === 0 ? 3 : 1,
        grid: { ...axis.grid, show: index === 0 },
      })),
    ],
    series: [
      { label: 'Time', value: (_, seconds: number | null) => (seconds === null ? '' : clockText(seconds * SECOND)) },
      ...lines.map(({ label, units }, index): uPlot.Series => ({
        label,
        scale: `y${units}`,
        stroke: COLOURS[index],
        width: 2,
        points: { show: (chart) => chart.data[0].length === 1 },
        paths: uPlot.paths.stepped?.({ align: 1 }),
        value: (_, value: number | null) => (typeof value === 'number' ? readingText(value) : ''),
      })),
    ],
  };
}

/** Steps, as a value holds until the next. Invalid is a gap. */
export function Plot({ label, lines }: { label: string; lines: readonly Line[] }): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [plot, setPlot] = useState<{ chart: uPlot; legend: string }>();
  const isDark = useIsDark();
  const legend = JSON.stringify(lines.map(({ label, units }) => ({ label, units })));
  useLayoutEffect(() => {
    const element = frame.current;
    if (!element) return;
    const chart = new uPlot(optionsFor(JSON.parse(legend) as Line[], getComputedStyle(element)), undefined, element);
    const observer = new ResizeObserver(() => {
      // The legend wraps to the width, and only then has its height.
      chart.root.style.width = `${element.clientWidth}px`;
      const taken = element.querySelector('.u-legend')?.clientHeight ?? 0;
      chart.setSize({ width: element.clientWidth, height: Math.max(80, element.clientHeight - taken) });
    });
    observer.observe(element);
    setPlot({ chart, legend });
    return () => {
      observer.disconnect();
      chart.destroy();
    };
  }, [legend, isDark]);
  useEffect(() => void (plot?.legend === legend && plot.chart.setData(dataOf(lines))), [plot, legend, lines]);
  return (
    <div
      ref={frame}
      className="plot"
      role="img"
      aria-label={`${label}: ${lines.map((line) => line.label).join(', ')}`}
    />
  );
}

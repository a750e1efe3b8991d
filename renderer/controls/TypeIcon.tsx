import {
  Bell,
  Box,
  Cable,
  CircleDashed,
  Clock,
  Cpu,
  Database,
  FileCode,
  Phone,
  Sigma,
  ClipboardList,
  Folder,
  Gauge,
  ListOrdered,
  Table2,
  type LucideIcon,
} from 'lucide-react';
import { useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { PLACEHOLDER_TYPE } from '../../shared/model/records';
import { useIsDark } from './useIsDark';

const ICONS = new Map<string, LucideIcon>([
  [PLACEHOLDER_TYPE, CircleDashed],
  ['ContextTag', Folder],
  ['IO', Gauge],
  ['MultiWrite', ListOrdered],
  ['WellTest', ClipboardList],
  ['SQLView', Table2],
  ['Function', Sigma],
  ['Script', FileCode],
  ['Trigger', Clock],
  ...['AnalogStatus', 'AnalogControl', 'DigitalStatus', 'DigitalControl'].map((type) => [type, Gauge] as const),
  ...['Alarm', 'AlarmPriority', 'AlarmDatabase'].map((type) => [type, Bell] as const),
  ...['Roster', 'Modem'].map((type) => [type, Phone] as const),
  ...['Historian', 'Logger'].map((type) => [type, Database] as const),
  ...['TCPIPPort', 'SerialPort'].map((type) => [type, Cable] as const),
  ...['ModbusDriver', 'GenericDriver', 'FlowComputer'].map((type) => [type, Cpu] as const),
]);

const PICTURES = [...new Set([Box, ...ICONS.values()])];

/** A background picture, since an SVG element in each row makes filtering and scrolling a tenth slower. */
export function TypeIcon({ type }: { type: string }): ReactNode {
  return <span className="type-icon" data-picture={PICTURES.indexOf(ICONS.get(type) ?? Box)} />;
}

/** A picture does not inherit the colour of the text, so that is written into it. */
function pictureRule(icon: Element, index: number): string {
  const markup = new XMLSerializer().serializeToString(icon).replaceAll('currentColor', getComputedStyle(icon).color);
  return `.type-icon[data-picture='${index}'] { background-image: url("data:image/svg+xml,${encodeURIComponent(markup)}") }`;
}

/** Makes the pictures of every `TypeIcon` in the page. */
export function TypeIconPictures(): ReactNode {
  const originals = useRef<HTMLDivElement>(null);
  const [rules, setRules] = useState('');
  const isDark = useIsDark();
  useLayoutEffect(() => setRules([...(originals.current?.children ?? [])].map(pictureRule).join('\n')), [isDark]);
  return (
    <>
      <style>{rules}</style>
      <div ref={originals} hidden>
        {PICTURES.map((Icon, index) => (
          <Icon key={index} className="type-icon" />
        ))}
      </div>
    </>
  );
}

import { FastForward, Pause, Play, RotateCcw, StepForward } from 'lucide-react';
import { Editing } from '../controls/Editing';
import { useEffect, useState, type ReactNode } from 'react';
import { Refusal } from '../../shared/errors';
import { parseTimeZone, timeZoneNames } from '../../shared/fields/time-zones';
import { MAX_WAIT_SECONDS } from '../../shared/rehearsal/scenario';
import { counted, quoted } from '../../shared/text';
import { parseInstant } from '../../shared/time/spellings';
import { DAY, SECOND, clockText, durationText, parseDuration, toWallTime } from '../../shared/time/zones';
import { Button } from '../controls/Buttons';
import { CheckBox } from '../controls/Choices';
import { FormDialog, TextInput, askForText } from '../controls/FormDialog';
import { Note } from '../controls/Note';
import { Select } from '../controls/Select';
import { useSession, useStudio } from '../state/context';
import { saveRecording } from './ScenarioDialogs';
import { FRAME_MS, useStage, type Stage } from './stage';

const SPEEDS = [1, 10, 60, 600, 3600].map((value) => ({
  value,
  label: value === 1 ? 'Real time' : `${durationText(value)} per second`,
}));

/** Only the one spelling, since 03/04 would be a guess. */
export function instantTyped(text: string, zone: string): number {
  const instant = /^\s*\d{4}-/.test(text) ? parseInstant(text, zone) : undefined;
  if (instant === undefined) throw new Refusal(`${quoted(text)} is not a date and time such as 2026-01-05 08:00.`);
  return instant;
}

export function zoneTyped(text: string): string {
  const entry = parseTimeZone(text);
  if (!entry.ok) throw new Refusal(entry.reason);
  return String(entry.value ?? 'UTC');
}

export function ClockBar(): ReactNode {
  const studio = useStudio();
  const session = useSession();
  const { dialogs } = studio;
  const { stage, rehearsal } = useStage();
  const { clock, setup, writes } = rehearsal;
  const { isRunning, speed } = stage.shown;
  useEffect(() => {
    const timer = isRunning ? setInterval(() => dialogs.open.length > 0 || stage.runFrame(), FRAME_MS) : undefined;
    return () => clearInterval(timer);
  }, [stage, dialogs, isRunning]);

  const wait = (seconds: number): Promise<void> => stage.do({ do: 'wait', seconds });
  const secondsTo = (text: string): number => {
    const onDay = (days: number): number =>
      instantTyped(`${clockText(toWallTime(setup.zone, clock.now) + days * DAY).slice(0, 10)} ${text}`, setup.zone);
    const instant = (): number =>
      /^\s*\d\d?:\d\d/.test(text) ? onDay(Number(onDay(0) <= clock.now)) : instantTyped(text, setup.zone);
    const seconds = parseDuration(text) ?? (instant() - clock.now) / SECOND;
    if (seconds <= 0) throw new Refusal('The clock only goes forward. Restart to begin at an earlier time.');
    if (seconds > MAX_WAIT_SECONDS) throw new Refusal('One jump is a year at most.');
    return seconds;
  };
  const jump = async (): Promise<void> => {
    const text = await askForText(dialogs, {
      title: 'Jump ahead',
      label: 'By or to',
      action: 'Jump',
      initial: '10 min',
      help: 'A duration such as 90 s or 2 h 30 min, or a time such as 23:00 or 2026-01-06 07:00. All that is due on the way happens.',
      accept: secondsTo,
    });
    if (text !== undefined) await wait(secondsTo(text));
  };
  const { next } = clock;
  return (
    <div className="toolbar" role="toolbar" aria-label="Clock" data-pane>
      <span className="clock" role="timer" aria-label="Virtual time">
        <strong>{rehearsal.timeText(clock.now - (isRunning ? clock.now % SECOND : 0))}</strong> {setup.zone}
      </span>
      <Button icon={isRunning ? Pause : Play} onClick={() => stage.show({ isRunning: !isRunning })}>
        {isRunning ? 'Pause' : 'Run'}
      </Button>
      <Select label="Speed" hideLabel options={SPEEDS} value={speed} onChange={(speed) => stage.show({ speed })} />
      <Button
        icon={StepForward}
        hint={
          next === undefined
            ? 'Nothing is due, so one second'
            : `To the next thing that is due, at ${rehearsal.timeText(next)}`
        }
        onClick={() => wait(Math.min(MAX_WAIT_SECONDS, next === undefined ? 1 : (next - clock.now) / SECOND))}
      >
        Step
      </Button>
      <Button icon={FastForward} onClick={jump}>
        Jump…
      </Button>
      {writes.next && stage.shown.page !== 'lists' && (
        <Button primary onClick={() => stage.show({ page: 'lists', list: undefined })}>
          A list is waiting
        </Button>
      )}
      <span className="secondary apart-left">{counted(stage.steps.length, 'step')} recorded</span>
      <Button
        hint="Take back the last step"
        disabled={stage.steps.length === 0}
        onClick={() => stage.play(stage.steps.slice(0, -1))}
      >
        Take back
      </Button>
      <Editing>
        <Button disabled={stage.steps.length === 0} onClick={() => saveRecording(studio, session, stage)}>
          Save as scenario…
        </Button>
      </Editing>
      <Button
        icon={RotateCcw}
        onClick={() =>
          dialogs.ask((close) => (
            <Restart stage={stage} startText={rehearsal.timeText(rehearsal.startTime)} close={() => close()} />
          ))
        }
      >
        Restart…
      </Button>
    </div>
  );
}

function Restart({ stage, startText, close }: { stage: Stage; startText: string; close(): void }): ReactNode {
  const [start, setStart] = useState(startText);
  const [zone, setZone] = useState(stage.setup.zone);
  const [atRest, setAtRest] = useState(stage.setup.atRest);
  const [keepsSteps, setKeepsSteps] = useState(false);
  const submit = async (): Promise<void> => {
    const known = zoneTyped(zone);
    const setup = { start: new Date(instantTyped(start, known)).toISOString(), zone: known, atRest };
    await stage.play(keepsSteps ? stage.steps : [], setup);
    if (!keepsSteps) stage.show({ recordedAs: undefined });
    close();
  };
  return (
    <FormDialog title="Restart the rehearsal" action="Restart" onSubmit={submit} onCancel={close}>
      <TextInput label="Start at" help="On the server’s clock." value={start} autoFocus onChange={setStart} />
      <TextInput label="The server’s time zone" value={zone} suggestions={timeZoneNames()} onChange={setZone} />
      <CheckBox
        label="Start inputs at rest, raising no alarm, and not at Invalid"
        checked={atRest}
        onChange={setAtRest}
      />
      {stage.steps.length > 0 && (
        <>
          <CheckBox label="Play the recorded steps again" checked={keepsSteps} onChange={setKeepsSteps} />
          {!keepsSteps && <Note kind="note">The recording of {counted(stage.steps.length, 'step')} is dropped.</Note>}
        </>
      )}
    </FormDialog>
  );
}

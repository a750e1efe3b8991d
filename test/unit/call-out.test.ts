import { describe, expect, test } from 'vitest';
import type { Params, Row } from '../../shared/model/values';
import { alarmsOf } from '../../shared/rehearsal/alarms/definitions';
import { forecast } from '../../shared/rehearsal/call-out/forecast';
import { CHANNELS, fillTemplate, messageFor, templateError } from '../../shared/rehearsal/call-out/templates';
import { input, memory, rehearsalOf } from '../support/rehearsals';

const voice = (Description: string, more = {}) => ({ Method: 'Voice', Description, Phone: '5550100', ...more });
const email = (Description: string, more = {}) => ({
  Method: 'Email',
  Description,
  Email: 'duty@example.com',
  ...more,
});
const roster = (Area: string, Contacts: Row[], more = {}): Params => ({ type: 'Roster', Area, Contacts, ...more });
const LEVEL = input({ Description: 'Sump level', Units: 'm', AlarmHi: 4, PriorityHi: 1, ScaledMin: 0, ScaledMax: 5 });

function callOut(tags: Record<string, Params>, settings: string[] = [], acknowledgedAfter?: number) {
  const plant = rehearsalOf({ Site: { Area: 'North', Stn: '12' }, 'Site\\Level': LEVEL, ...tags }, {}, settings);
  const result = forecast(plant.rehearsal, alarmsOf(plant.node('Site\\Level'))[0]!, acknowledgedAfter);
  const calls = result.entries.flatMap(({ time, message }) =>
    message ? [`${(time - result.record.time) / 1000} ${message.contact}`] : [],
  );
  return { ...plant, ...result, calls };
}

describe('which roster', () => {
  test('its own area’s, or else Default’s, or else nobody', () => {
    const [own, fallback] = [roster('north', [voice('Own')]), roster('Default', [voice('Default')])];
    expect(callOut({ own, fallback }).calls).toEqual(['300 Own']);
    expect(callOut({ fallback }).reasons).toEqual([
      'Its own area “North” has no roster.',
      'The last resort, the area “Default” has the active roster fallback.',
    ]);
    expect(callOut({}).entries).toMatchObject([{ text: expect.stringContaining('It reaches nobody.') }]);
  });

  test('a roster under an alarm database serves only that', () => {
    const tags = { DB: { type: 'AlarmDatabase' }, 'DB\\R': roster('North', [voice('A')]) };
    expect(callOut(tags).calls).toEqual([]);
    expect(callOut(tags, ['LimitRosterToParentDB = 0']).calls).toEqual(['300 A']);
  });

  test('one is active in an area, and a call-out moves with it', () => {
    const { set, wait, value, said } = callOut({
      Shift: memory(),
      Day: roster('North', [voice('Day')]),
      Night: roster('North', [voice('Night')], { Trigger: { ref: 'Shift' } }),
    });
    set('Site\\Level', 4.5);
    wait(100);
    set('Shift', 1);
    wait(200);
    expect([value('Day'), value('Night')]).toEqual([0, 1]);
    expect(said('call-out').filter((text) => text.startsWith('Voice'))).toEqual(['Voice to Night (5550100).']);
  });
});

describe('who and when', () => {
  const R = roster('North', [
    email('A', { Continue: true }),
    voice('B', { DoNotContact: true }),
    voice('C'),
    email('D'),
    voice('E'),
  ]);

  test('continues, passes over, and stops at a delivery', () => {
    expect(callOut({ R }).calls).toEqual(['300 A', '310 C', '320 D']);
    expect(callOut({ R }, ['CallOutDelay1 = 60', 'RosterDelay = 5']).calls).toEqual(['60 A', '65 C', '70 D']);
  });

  test('an acknowledgement ends it', () => {
    expect([299, 305].map((seconds) => callOut({ R }, [], seconds).calls)).toEqual([[], ['300 A']]);
  });

  test('priority 2 waits longer, and priority 3 is not called out', () => {
    const first = (PriorityHi: number, ...settings: string[]) =>
      callOut({ R, 'Site\\Level': { ...LEVEL, PriorityHi } }, settings).calls[0];
    expect([first(2), first(3), first(2, 'CallOutPriority = 1')]).toEqual(['900 A', undefined, undefined]);
  });
});

describe('the words', () => {
  test('every token', () => {
    const { rehearsal, record } = callOut({});
    expect(
      fillTemplate(rehearsal, '%A|%C|%D|%F|%H|%K|%M|%N|%O|%P|%S|%T|%U|%V|%W|%Z|%%', record, 'Email').split('|'),
    ).toEqual([
      ...['North', '', 'Jan 05, 2026', 'Site\\Level', 'Level', '12', 'Sump level', '\n', ''],
      ...['Critical', 'Active', '08:00:00', 'm', '4', '', '4', '%'],
    ]);
    expect(CHANNELS.filter((channel) => fillTemplate(rehearsal, '%L', record, channel) !== '')).toEqual([
      'Email',
      'SMS',
    ]);
  });

  test('a Context’s template beats the application’s, and a contact gets their own time', () => {
    const settings = ['AlarmSMSTemplate = All %H', 'AlarmPagerTemplate = Page %H'];
    const R = roster('North', [{ Method: 'SMS text', Phone: '5550100', TimeZone: 'Asia/Kolkata' }]);
    const { rehearsal, record, entries } = callOut({ R, Site: { Area: 'North', AlarmSMSTemplate: '%T %H' } }, settings);
    expect(messageFor(rehearsal, record, 'Pager')).toBe('Page Level');
    expect(entries.find(({ message }) => message)?.message?.words).toBe('13:30:00 Level');
  });

  test('a description is never read as a template', () => {
    const { rehearsal, record } = callOut({ 'Site\\Level': { ...LEVEL, Description: '90%A $&' } });
    expect(fillTemplate(rehearsal, '%M', record, 'SMS')).toBe('90%A $&');
  });

  test('bad templates', () => {
    expect(['%M 5%%', '%Q', 'x'.repeat(129)].map(templateError)).toEqual([
      undefined,
      expect.stringContaining('%Q is not a token'),
      expect.stringContaining('at most 128'),
    ]);
  });
});

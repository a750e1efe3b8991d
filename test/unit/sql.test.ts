import { describe, expect, test } from 'vitest';
import { Catalog } from '../../shared/sql/catalog';
import { completeSql } from '../../shared/sql/complete';
import type { SqlError } from '../../shared/sql/errors';
import { resultRows, runQuery } from '../../shared/sql/query';
import { finish } from '../../shared/task';
import { input, rehearsalOf } from '../support/rehearsals';

function catalogWith(...settings: string[]) {
  const { rehearsal, set, wait, step } = rehearsalOf(
    {
      'Station 1': {},
      'Station 1\\PLC1': { type: 'ModbusDriver' },
      'Station 1\\PLC1\\Level': input({ ScaledMin: 0, ScaledMax: 100, AlarmHi: 90, PriorityHi: 2 }),
      TagName: input(),
      Old: { type: 'AnalogStatus', Description: 'An older tag' },
      Switch: { type: 'DigitalStatus' },
      View: {
        type: 'SQLView',
        ViewName: 'MyView',
        Tags: [{ Tag: { ref: 'TagName' } }],
        AttributeEditedData: true,
        AttributeManualData: true,
        TPPAverage: true,
        TPPBitwiseOR: true,
      },
    },
    {},
    settings,
  );
  for (let minute = 1; minute <= 12; minute++) {
    wait(60);
    set('Station 1\\PLC1\\Level', minute * 8);
  }
  wait(30);
  step({ do: 'manual', tag: 'TagName', value: 6 });
  return new Catalog(rehearsal);
}

const catalog = catalogWith();
const rows = (sql: string, source = catalog) => resultRows(finish(runQuery(source, sql)));
const LEVEL = '"Station 1\\PLC1\\Level:Value"';
const time = (clock: string) => `2026-01-05T${clock}.000Z`;

describe('the help’s examples', () => {
  test('attributes through a view', () => {
    expect(rows('SELECT Timestamp, TagName:Value, "TagName:Value!:EditedData" FROM MyView')).toEqual([
      [time('08:00:00'), 0, 0],
      [time('08:12:30'), 6, 0],
    ]);
    expect(rows('SELECT Timestamp, "TagName:Value!:EditedData:BitwiseOR" FROM MyView_1D')).toEqual([
      [time('00:00:00'), 0],
    ]);
    expect(rows('SELECT "TagName:Value!:ManualData:BitwiseOR" FROM MyView_1D')).toEqual([[1]]);
    expect(() => rows('SELECT Timestamp, "TagName:Value!:EditedData:Average" FROM MyView_1D')).toThrow(
      /^TagName:Value!:EditedData:Average - Column does not exist in table: MyView$/,
    );
  });

  test('the last ten values', () => {
    expect(
      rows(String.raw`SELECT 'Station 1\PLC1\Level:value', Timestamp FROM History ORDER BY Timestamp DESC LIMIT 10`),
    ).toEqual(
      [12, 11, 10, 9, 8, 7, 6, 5, 4, 3].map((minute) => [minute * 8, time(`08:${String(minute).padStart(2, '0')}:00`)]),
    );
  });

  test('types, parameters and groups', () => {
    expect(rows('Select * from TagTypes').map(([name]) => name)).toEqual(expect.arrayContaining(['IO', 'MultiWrite']));
    expect(rows('Select * from Parms_AnalogStatus')).toEqual([
      expect.arrayContaining(['Old', 'An older tag', 'AnalogStatus']),
    ]);
    expect(rows('Select * from Parms_DigitalStatus')).toHaveLength(1);
    expect(() => rows('Select * from Parms_IO')).toThrow('at most 64 columns');
    expect(rows('GET COLUMNS Parms_IO').map((row) => row[1])).toEqual(
      expect.arrayContaining(['Name', 'ReadAddress', 'UniqueID']),
    );
    expect(rows('SELECT * FROM TagGroups').map(([name]) => name)).toContain('Analogs');
    expect(rows("Select * from TagLoggedFields where TagType = 'IO'")).toEqual([['IO', 'Value']]);
    expect(rows("Select * from TagLoggedFields where TagType = 'ModbusDriver'")).toHaveLength(7);
  });
});

describe('the subset', () => {
  test.each([
    [`SELECT ${LEVEL} FROM History WHERE ${LEVEL} BETWEEN 16 AND 32 AND NOT ${LEVEL} = 24`, [[16], [32]]],
    [`SELECT h.${LEVEL} FROM History AS h ORDER BY ${LEVEL} DESC LIMIT 1, 2`, [[88], [80]]],
    [`SELECT ${LEVEL} FROM History WHERE INTEGER(SQRT(ABS(${LEVEL}))) = 9`, [[88], [96]]],
    [
      `SELECT ${LEVEL}, TagName:Value FROM History WHERE Timestamp >= '2026-01-05 08:12'`,
      [
        [96, null],
        [null, 6],
      ],
    ],
    [`SELECT ${LEVEL} FROM History JOIN MyView ON 1 = 2 WHERE Timestamp = '2026-01-05 08:01'`, [[8]]],
    [
      "SELECT Name FROM Parms_AllTypes WHERE CONCAT(UPPER(Name), '!') = 'OLD!' OR CASE WHEN LENGTH(Name) = 4 THEN 1 ELSE 0 END = 1 ORDER BY Name",
      [['Old'], ['View']],
    ],
    ["SELECT DISTINCT TagType FROM Parms_AllTypes WHERE TagType = 'IO'", [['IO']]],
    ['SELECT Name, Event, Value FROM AlarmHistory', [['Station 1\\PLC1\\Level', 'Active', 96]]],
    ['SELECT Priority FROM UnackedAlarms', [['High']]],
    ['SELECT * FROM ControlLocks', []],
    [
      String.raw`SELECT Timestamp, "Station 1\PLC1\Level:Value:Total" FROM History_5m WHERE Timestamp >= '2026-01-05 08:02' AND Timestamp < '2026-01-05 08:12'`,
      [
        [time('08:02:00'), 8 * (2 + 3 + 4 + 5 + 6)],
        [time('08:07:00'), 8 * (7 + 8 + 9 + 10 + 11)],
      ],
    ],
  ])('%s', (sql, expected) => expect(rows(sql)).toEqual(expected));

  test.each([
    ['DELETE FROM History', 1, /read-only/i],
    ['SELECT COUNT(*) FROM History', 1, /COUNT/],
    ['SELECT Name FROM Alarms GROUP BY Name', 1, /TPP table/],
    ["SELECT Name FROM Alarms WHERE Name LIKE 'a%'", 1, /Compare with =/],
    ["SELECT 'Name FROM Alarms", 1, /quote/],
    ['SELECT TagName:Value:Average FROM History_1H', 1, /start and an end/],
    ['SELECT * FROM History_1Mo', 2, /no month/],
    ['SELECT "TagName:Value!" FROM History', 3, /only through an SQL View/],
    ['SELECT Level:Value FROM History', 3, /full name/],
    [`SELECT Name FROM Alarms WHERE "Aera" = 'Intake'`, 3, /^Aera - Column does not exist/],
    [`SELECT Name FROM Alarms WHERE ABS('Valu') > 100`, 3, /^Valu - Column does not exist/],
    ['SELECT Timestamp FROM History, MyView_1H', 4, /same TPP/],
    [`SELECT ${Array(65).fill('Name').join()} FROM Alarms`, 1, /at most 64/],
    [`SELECT Name FROM Alarms WHERE ${'('.repeat(5000)}`, 1, /deep/],
    ["SELECT TagName:Value:Total FROM History_1MS WHERE Timestamp BETWEEN '2020-01-01' AND '2026-01-01'", 1, /Narrow/],
  ])('refusal %#', (sql, code, cause) => {
    expect(() => rows(sql)).toThrow(cause);
    expect(() => rows(sql)).toThrow(expect.objectContaining<Partial<SqlError>>({ code }));
  });

  test('every listed table can be described, and its first column read', () => {
    for (const [, , name] of rows('GET TABLES')) {
      const first = rows(`GET COLUMNS "${name}"`)[0]![1];
      const range = /_1\w$/.test(String(name)) ? "WHERE Timestamp BETWEEN '2026-01-05' AND '2026-01-06'" : '';
      expect(finish(runQuery(catalog, `SELECT "${first}" FROM "${name}" ${range}`)).columns[0]!.name).toBe(first);
    }
  });

  test('the row limit holds, and says so', () => {
    const result = finish(runQuery(catalogWith('SQLQueryMaxResultRows = 5'), `SELECT ${LEVEL} FROM History`));
    expect([result.rows.length, result.warnings]).toEqual([
      5,
      [expect.stringContaining('Only the first 5 of 13 rows')],
    ]);
  });

  test('completion offers tables after FROM, and quoted columns elsewhere', () => {
    const offered = (sql: string) =>
      completeSql(catalog, sql.replace('|', ''), sql.indexOf('|')).options.map(({ text }) => text);
    expect(offered('SELECT * FROM myview_1h|')).toEqual(['MyView_1H']);
    expect(offered('SELECT "lev| FROM History')).toEqual([LEVEL]);
    expect(offered('SELECT edited| FROM MyView')).toEqual(['"TagName:Value!:EditedData"']);
  });
});

import { ROOT_ID, type Tag } from '../../shared/model/records';
import { plainText, type Params, type Reference, type Row, type Scalar } from '../../shared/model/values';

/** The custom privileges that the sample's Settings.Dynamic defines. */
export const PRIVILEGE = { water: 16, wells: 17, review: 18, reports: 19 };

/** A tag of the sample, to which children are added. Each device hands out Modbus addresses in order. */
export class Branch {
  private constructor(
    readonly tags: Tag[],
    readonly id: string,
    private readonly next: Record<'coil' | 'input' | 'register' | 'holding', number>,
    private readonly subject: string,
    private readonly privilege: number,
  ) {}

  static root(): Branch {
    return new Branch([], ROOT_ID, Branch.#addresses(), '', PRIVILEGE.water);
  }

  static #addresses(): Branch['next'] {
    return { coil: 1, input: 10001, register: 30001, holding: 40001 };
  }

  add(name: string, type: string, params: Params, disabled?: true): Reference {
    const id = `tw:sample${String(this.tags.length + 1).padStart(4, '0')}`;
    this.tags.push({ id, parent: this.id, name, type, params, disabled });
    return { ref: id };
  }

  /** A Context. `subject` begins the description of each tag beneath it. */
  group(name: string, subject: string, params: Params = {}, disabled?: true): Branch {
    return new Branch(
      this.tags,
      this.add(name, 'ContextTag', { Description: subject, ...params }, disabled).ref,
      this.next,
      subject,
      this.privilege,
    );
  }

  /** A tag of any type that has children. */
  under(name: string, type: string, params: Params): Branch {
    return new Branch(this.tags, this.add(name, type, params).ref, this.next, this.subject, this.privilege);
  }

  /** A Context with a controller of its own, which its I/O finds as the nearest driver. */
  site(name: string, subject: string, params: Params, privilege = this.privilege): Branch {
    const site = new Branch(this.tags, this.group(name, subject, params).id, Branch.#addresses(), subject, privilege);
    site.add('Network', 'TCPIPPort', {
      Description: `${subject} network`,
      Host: `192.0.2.${plainText(params.Stn)}`,
      PortNumber: 502,
    });
    site.add('PLC', 'ModbusDriver', { Description: `${subject} controller`, Station: 1, TimeLimit: 2, Retries: 2 });
    return site;
  }

  io(name: string, what: string, DataType: string, params: Params): Reference {
    return this.add(name, 'IO', { Description: `${this.subject} ${what}`, DataType, ...params });
  }

  analog(name: string, what: string, Units: string, ScaledMax: number, params: Params = {}): Reference {
    const scaling = { UnscaledMin: 0, UnscaledMax: 4095, ScaledMin: 0, ScaledMax, Units };
    return this.io(name, what, 'Analog', {
      ReadAddress: String(this.next.register++),
      ScanRate: 2,
      EnableLogging: true,
      ...scaling,
      ...params,
    });
  }

  /** A value that the device has scaled already. */
  reading(name: string, what: string, params: Params = {}, DataType = 'Analog'): Reference {
    const ReadAddress = String(this.next.holding);
    this.next.holding += 2;
    return this.io(name, what, DataType, { ReadAddress, ScanRate: 10, EnableLogging: true, ...params });
  }

  status(name: string, what: string, Label0: string, Label1: string, params: Params = {}): Reference {
    return this.io(name, what, 'Digital', {
      ReadAddress: String(this.next.input++),
      ScanRate: 1,
      Label0,
      Label1,
      ...params,
    });
  }

  twoInputs(): Params {
    return { ReadAddress: String(this.next.input++), ReadAddressBit1: String(this.next.input++) };
  }

  alarm(name: string, what: string, AlarmPriority: number): Reference {
    return this.status(name, what, 'Normal', 'Alarm', { AlarmState: 1, AlarmPriority, OnDelay: 2 });
  }

  command(name: string, what: string, Label0: string, Label1: string, params: Params = {}): Reference {
    return this.io(name, what, 'Digital', {
      WriteAddress: String(this.next.coil++).padStart(5, '0'),
      Privilege: this.privilege,
      Label0,
      Label1,
      ...params,
    });
  }

  setpoint(name: string, what: string, Units: string, ScaledMax: number): Reference {
    const address = String(this.next.holding++);
    return this.io(name, what, 'Analog', {
      ReadAddress: address,
      WriteAddress: address,
      Privilege: this.privilege,
      ScaledMin: 0,
      ScaledMax,
      Units,
    });
  }

  calculation(name: string, what: string, expr: string, params: Params = {}): Reference {
    return this.io(name, what, 'Calculation', { Calculation: { expr }, ...params });
  }

  multiWrite(
    name: string,
    Description: string,
    writes: (readonly [Reference, Scalar])[],
    params: Params = {},
  ): Reference {
    const WriteList = writes.map(([Tag, Value]): Row => ({ Tag, Value }));
    return this.add(name, 'MultiWrite', { Description, WriteList, Privilege: this.privilege, ...params });
  }
}

export function valve(parent: Branch, name: string, subject: string): Reference {
  const group = parent.group(name, subject);
  group.io('Position', 'position', '2-bit Digital', {
    ...group.twoInputs(),
    EquipmentType: 'Valve',
    Label0: 'Travelling',
    Label1: 'Open',
    Label2: 'Closed',
    Label3: 'Fault',
    AlarmState: 3,
    AlarmPriority: 3,
  });
  return group.command('Open Command', 'open command', 'Close', 'Open');
}

export function idFinder(tags: readonly Tag[]): (fullName: string) => string {
  const names = new Map([['', '']]);
  for (const { id, parent, name } of tags) names.set(id, parent === '' ? name : `${names.get(parent)}\\${name}`);
  const ids = new Map([...names].map(([id, name]) => [name, id]));
  return (name) => ids.get(name) ?? name;
}

import { fold } from '../text';

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s*,\s*/).map((word) => fold(word.trim())));

// VTScada publishes no complete list of any of these. They hold the names that its help gives.

export const SYSTEM_WORDS = words('TagBrowser, Test');

export const PROPERTY_NAMES = words('Value, Area, Name, ShortName, AuditName, Description, HelpKey, Root');

/** As the dialogs show them and as code spells them. */
export const TYPE_NAMES = words(`
  Alarm, Alarm Database, AlarmDatabase, Alarm Priority, AlarmPriority, Analog Control, AnalogControl, Analog Input,
  AnalogInput, Analog Output, AnalogOutput, Analog Status, AnalogStatus, Calculation, Context, ContextTag,
  Digital Control, DigitalControl, Digital Input, DigitalInput, Digital Output, DigitalOutput, Digital Status,
  DigitalStatus, DriverMUX, Flow Computer, Function, Historian, IO, Logger, MenuItemTag, Meter Run, Modem, MultiWrite,
  Multi-Write, Roster, Script, Selector Switch, SQL View, SQLView, Style Settings, StyleSettings, TCPIPPort, Trigger,
  Well Test, WellTest, FlowComputer, MeterRun, Serial Port, SerialPort, ModbusDriver, GenericDriver`);

export const FUNCTION_NAMES = words(`
  Abs, AbsTime, ACos, Active, And, ASin, ATan, Bar, Bit, Case, Cast, Ceil, Change, Concat, Cond, Cos, CurrentTime, Date,
  DateNum, Day, DeadBand, Disable, DropList, Edge, Edit, Enable, Event, Exp, Fail, False, Filter, Format, IfElse, In, Int,
  Invalid, Latch, Limit, Line, Ln, LocalScope, Locate, Log, MakeBuff, Max, Mean, Min, Month, Normal, Not, Now, Or, Out,
  Output, PatternMatch, PickValid, PID, Pipe, Pow, Rand, Read, Replace, Reset, RTimeOut, Scale, Scope, Seconds, Set,
  SetBit, Sin, Sqrt, Start, Step, Stop, StrCmp, StrICmp, StrictlyEqual, StrLen, SubStr, Sum, Tag, Tan, Target, Time,
  TimeOut, Today, Toggle, Trip, True, Valid, Variable, Write, XOr, Year`);

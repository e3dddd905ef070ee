/** Keys and values as in a scenario. Bytes stand for hex, and a number for a code or milliseconds. */
export type Keys = Record<string, unknown>;
/** Milliseconds, or text such as "1.5s". */
export type Duration = number | string;
/** An opcode such as 0x82, or a command's name. */
export type Command = number | string;
/** An antenna of the first reader, or text such as "door/2". */
export type Place = number | string;
/** An object, YAML or JSON text, a file's path or URL, or a preset's name. */
export type Scenario = Keys | string | { href: string; protocol: string };
/** The JSON of the control API. */
export type View = Record<string, any>;

export type Hex = string | Uint8Array;
/** From 0 to 1, or text such as "80%". */
export type Chance = number | string;

export interface Fault {
  name?: string;
  reader?: string;
  command?: Command;
  match?: Hex;
  skip?: number;
  times?: number;
  probability?: Chance;
  drop?: "request" | "reply";
  error?: number | Hex;
  tear?: number;
  reply?: Hex;
  mutate?: boolean;
  corrupt?: "checksum" | "length" | "bit";
  truncate?: number;
  prepend?: Hex;
  append?: Hex;
  duplicate?: boolean;
  split?: { after: number; gap: Duration };
  delay?: Duration;
  disconnect?: boolean;
}

export interface TagChange {
  at?: Place | Place[];
  min_power?: number;
  min_write_power?: number;
  read_rate?: Chance;
  miss_run?: number;
  temperature?: number;
  rssi?: number;
  epc?: Hex;
  epc_rest?: Hex;
  pc?: number | Hex;
  tid?: Hex;
  user?: Hex;
  access_password?: number | Hex;
  kill_password?: number | Hex;
  locks?: Record<string, string>;
  protected?: number | number[];
  eas?: boolean;
  read_protected?: boolean;
  killed?: boolean;
  id?: Hex;
  data?: Record<number | string, Hex>;
}

export interface Tag extends TagChange {
  name?: string;
  type?: string;
  count?: number;
  chip?: string;
  epc_words?: number;
  user_words?: number;
  first?: number;
  group?: string;
  tid_serial?: number;
  serial?: number;
}

/** Holds an object whose keys are known to `Known`, and lets any value of the type `Keys` pass. */
type Checked<Known, Given> = string extends keyof Given ? Given : Known;

/** Where `reader` is left out, it is the first. */
export interface Target {
  reader?: string;
}

export interface JournalEvent {
  seq: number;
  time_us: number;
  reader: string | null;
  kind: string;
  command?: string;
  name?: string;
  bytes?: string;
  bits?: string;
  tag?: string;
  detail?: string;
  why?: string;
  /** With `decode`: each frame and record, field by field. */
  decoded?: { title: string; fields: { name: string; bytes: string; meaning?: string }[] }[];
}

export interface RequestEvent extends JournalEvent {
  /** Each field of the frame by its name, as hex. */
  fields: Record<string, string>;
}

export interface JournalQuery extends Target {
  kind?: string;
  command?: Command;
  since?: number;
  limit?: number;
  wait?: Duration;
  /** Only events that have a `why`. */
  failed?: boolean;
  decode?: boolean;
}

export interface Awaited extends Partial<
  Omit<JournalEvent, "kind" | "command" | "bytes" | "decoded">
> {
  command?: Command;
  bytes?: string | Uint8Array;
  /** Only an event after this `seq` will do. */
  since?: number;
  /** In real time; 10 s unless given. */
  timeout?: Duration;
}

export interface Verdict {
  passed: boolean;
  checks: { name: string; passed: boolean; why: string }[];
  warnings: string[];
  notes: string[];
}

/** uhfsim refused something, could not be reached, or saw no event in time. */
export class UhfsimError extends Error {}
/** The host did not do what the scenario expects, or there was a warning. */
export class VerdictError extends Error {}

/** The control API of a uhfsim that runs. */
export class Control {
  constructor(url: string, token?: string);
  readonly url: string;

  /** Applies all of these actions, or none. */
  act(...actions: Keys[]): Promise<void>;
  /** To [] for out of the field. */
  move(tag: string, to: Place | Place[]): Promise<void>;
  /** Past these places, for `duration` at each. Each time may be a range: "300ms..600ms". */
  carry(
    tag: string,
    through: Place | (Place | Place[])[],
    duration: Duration,
    times?: { step?: Duration; apart?: Duration },
  ): Promise<void>;
  addTag<Given>(keys: Checked<Tag, Given>): Promise<void>;
  removeTag(name: string): Promise<void>;
  /** Changes a tag from outside, whatever its locks. */
  setTag<Given>(tag: string, keys: Checked<TagChange, Given>): Promise<void>;
  trigger(level: "high" | "low", target?: Target | string): Promise<void>;
  antennas(connected: number[], target?: Target | string): Promise<void>;
  /** Stores these settings, and restarts the reader. */
  configure(settings: Keys, target?: Target & { dialect?: string }): Promise<void>;
  powerCycle(duration?: Duration, target?: Target | string): Promise<void>;
  disconnect(duration?: Duration, target?: Target | string): Promise<void>;
  halfOpen(target?: Target | string): Promise<void>;
  /** The reader sends these bytes to every client. */
  send(bytes: Uint8Array | string, target?: Target | string): Promise<void>;
  addFault<Given>(keys: Checked<Fault, Given>): Promise<void>;
  removeFault(name: string): Promise<void>;
  clearFaults(): Promise<void>;
  /** Moves a manual clock. */
  advance(duration: Duration): Promise<void>;
  reset(): Promise<void>;

  /** With every key that a tag has in a scenario. `user` leaves out zeros at its end. */
  tag(name: string): Promise<View>;
  /** A whole bank, as a Buffer; by default User. A 6B or 6D tag has one, by any name. */
  bank(tag: string, name?: "reserved" | "epc" | "tid" | "user"): Promise<Uint8Array>;
  /** As a scenario. */
  state(form?: { defaults?: boolean }): Promise<View>;
  status(): Promise<View>;
  /** Names of tags. With no reader, each counts by the reader at which it got furthest. */
  reads(target?: Target | string): Promise<Record<"reported" | "withheld" | "unread", string[]>>;
  eeprom(target?: Target | string): Promise<View>;
  verdict(rules?: { strict?: boolean }): Promise<Verdict>;
  journal(query?: JournalQuery): Promise<JournalEvent[]>;
  requests(command?: Command, target?: Target | string): Promise<RequestEvent[]>;
  /** The last events, decoded, one to a line. Records give way to exchanges. */
  traffic(limit?: number): Promise<string>;
  /** The first event that has these fields, once there is one. */
  waitFor(kind: string, fields?: Awaited): Promise<JournalEvent>;
}

export interface Address {
  host: string;
  port: number;
}

/** Where a host finds one reader. Asking for a link that it lacks throws. */
export interface Links {
  readonly name: string;
  /** The path to open as a serial port. */
  readonly pty: string;
  /** As HOST:PORT. */
  readonly tcp: string;
  readonly udp: string;
  /** As `net.connect` takes it. */
  readonly tcpAddress: Address;
  readonly udpAddress: Address;
}

/** A uhfsim of its own, with the links of its first reader. */
export interface Simulator extends Control, Links {
  readonly readers: Record<string, Links>;
  /** What `--modem-lines` gives. */
  readonly environment: Record<string, string>;
  /** Throws VerdictError for a failed check, or a warning unless those are allowed. */
  check(): Promise<void>;
  /** With no verdict. */
  stop(): Promise<void>;
  /** Checks, unless `judge` is false, and stops. */
  finish(): Promise<void>;
}

/** As much of the context of a `node:test` test as uhfsim uses. */
export interface TestContext {
  after(hook: () => Promise<void>): void;
  diagnostic(message: string): void;
  skip?(message?: string): void;
}

export interface Settings {
  /** The context of a `node:test` test. It is finished with that test. */
  test?: TestContext;
  /** Those of `uhfsim serve`. */
  options?: string[];
  /** As `uhfsim run --strict`. */
  strict?: boolean;
  allowWarnings?: boolean;
  /** false: ask for no verdict. */
  judge?: boolean;
}

/** With no scenario it is the demo. It cannot outlive this process, and does not keep that alive. */
export function start(scenario?: Scenario, settings?: Settings): Promise<Simulator>;

/** For any test runner: starts one, runs `body` and finishes. An error gets the last traffic. */
export function withSimulator<Result>(
  scenario: Scenario | undefined,
  body: (reader: Simulator) => Result | Promise<Result>,
  settings?: Settings,
): Promise<Result>;

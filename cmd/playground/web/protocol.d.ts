// The messages of package session, and what the worker's scripts provide.

interface Source { language: string; text: string; inputs: string; timing: string }
interface Example { title: string; source: Source }
interface Job { solve?: Source; simulate?: number[][]; download?: string }

interface Mark { line: number; column: number; kind: string; text: string; rules?: Mark[] }
interface Signal { name: string; input: boolean; boolean: boolean; min: number; max: number; values: string[] | null }
interface Edge { from: number; to: number; when: string[]; sets: string }
interface Picture { states: number; edges: Edge[] }
interface Board { realizable: boolean; signals: Signal[]; variables: Signal[]; latches: number; gates: number; picture: Picture | null }
interface Run {
  steps: number[][]; variables: number[][]; next: number[] | null; note: string; lines: number[];
  brokenAt: number; over: boolean; state: number; edge: number;
}
interface Update {
  progress?: string; failure?: string; verdict?: string; marks?: Mark[]; play?: string;
  board?: Board; run?: Run; file?: { name: string; text: string };
}
/** From the worker: an update of the oldest job, its end, or the end of the engine. */
interface Reply { update?: Update; done?: boolean; crash?: string }

declare function importScripts(url: string): void;
declare function obligo(request: string, report: (update: string) => void): void;
declare class Go {
  importObject: WebAssembly.Imports;
  exited: boolean;
  run(instance: WebAssembly.Instance): Promise<void>;
}

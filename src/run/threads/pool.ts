import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { MessagePort, Worker } from 'node:worker_threads'
import type { Board } from './board'
import type { Assignment, Done, PieceResult, SharedState, StateMessage, WorkerStart } from './messages'

// Not imported: any piped input comes this way, and most end before a thread is worth starting.
const workerThreads = (): typeof import('node:worker_threads') => process.getBuiltinModule('node:worker_threads')

/** After this long, a worker is taken to be stuck or dead, and the main thread does its piece. */
const PATIENCE_MS = 5000

type Received = PieceResult & { port: MessagePort }

/** The worker threads, as the main thread sees them. */
export class Pool {
  private readonly members: { worker: Worker; port: MessagePort }[]
  private readonly results = new Map<number, Received>()
  private state: StateMessage | undefined
  private isStuck = false

  constructor(
    private readonly board: Board,
    assignment: Assignment,
    size: number,
  ) {
    this.members = Array.from({ length: size }, () => {
      const { port1, port2 } = new (workerThreads().MessageChannel)()
      const workerData: WorkerStart = { ...assignment, memory: board.memory, port: port2 }
      // A pure function prints nothing. Left to itself, a worker would open this process's streams and unblock them.
      const options = { workerData, transferList: [port2], stdout: true, stderr: true, execArgv: [] }
      const worker = new (workerThreads().Worker)(path.join(__dirname, 'worker.js'), options)
      worker.on('error', () => (this.isStuck = true)).unref()
      return { worker, port: port1 }
    })
  }

  /** Tells the workers the state in which to start each piece, if it is new. */
  share({ reader, printer, slips }: SharedState): void {
    const { state } = this
    if (state && isDeepStrictEqual([reader, printer, slips], [state.reader, state.printer, state.slips])) return
    this.state = { reader, printer, slips, version: (state?.version ?? 0) + 1 }
    for (const { port } of this.members) port.postMessage(this.state)
    this.board.announceChange()
  }

  /** Hands `use` what a worker made of a piece in the state last shared. False if the main thread must do the piece. */
  useResult(piece: number, leaveToWorkers: boolean, use: (done: Done) => void): boolean {
    if ((!leaveToWorkers || this.isStuck) && this.board.claim(piece)) return false
    const result = this.board.awaitResult(() => this.receive(piece), this.isStuck ? 0 : PATIENCE_MS)
    this.isStuck ||= result === undefined
    this.withdraw(piece)
    if (!result?.done || result.version !== this.state?.version) return false
    use(result.done)
    const spare = result.done.output.buffer as ArrayBuffer
    if (spare.byteLength > 0) result.port.postMessage(spare, [spare])
    return true
  }

  withdraw(piece: number): void {
    this.board.claim(piece)
    this.receive(piece)
    for (const known of this.results.keys()) if (known <= piece) this.results.delete(known)
  }

  close(): void {
    for (const { worker, port } of this.members) {
      port.close()
      void worker.terminate()
    }
  }

  private receive(piece: number): Received | undefined {
    for (const { port } of this.members)
      for (let received; (received = workerThreads().receiveMessageOnPort(port));) {
        const result = received.message as PieceResult
        this.results.set(result.piece, { ...result, port })
      }
    return this.results.get(piece)
  }
}

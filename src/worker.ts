import { receiveMessageOnPort, workerData } from 'node:worker_threads'
import { Board } from './run/threads/board'
import type { PieceResult, StateMessage, WorkerStart } from './run/threads/messages'
import { pieceRunner } from './run/threads/piece-runner'

/** Does pieces of one input until the main thread ends this one. */
async function work({ memory, port, ...assignment }: WorkerStart): Promise<never> {
  const board = new Board(memory)
  const spares: ArrayBuffer[] = []
  const runPiece = await pieceRunner(assignment, spares)
  let latest: StateMessage | undefined
  for (;;) {
    const { piece, bytes, state } = board.awaitChange(() => {
      for (let received; (received = receiveMessageOnPort(port));) {
        const message = received.message as StateMessage | ArrayBuffer
        if ('version' in message) latest = message
        else spares.push(message)
      }
      const claimed = latest && board.claimLast()
      return latest && claimed && { ...claimed, state: latest }
    })
    const result: PieceResult = { piece, version: state.version, done: await runPiece(bytes, state) }
    port.postMessage(result, result.done ? [result.done.output.buffer as ArrayBuffer] : [])
    board.announceResult()
  }
}

void work(workerData as WorkerStart)

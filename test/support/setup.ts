import fc from 'fast-check'
import { removeSandboxes } from './sandbox'

// SEED and RUNS turn the quick, repeatable property tests into a longer hunt.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 200) })

afterAll(removeSandboxes)

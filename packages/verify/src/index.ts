export {
  createVerifier,
  type Verifier,
  type VerifierOptions,
  type VerifyOptions,
} from "./create-verifier.js";
export type { Goal } from "./deck/read-claims.js";
export type { Engine, EngineOutput } from "./engine.js";
export { DeckError, SimulationError } from "./errors.js";
export type { AgreementVerdict, GoalVerdict, Verification, VerifiedPoint } from "./verification.js";
export { type JUnitResult, writeJUnit } from "./write-junit.js";

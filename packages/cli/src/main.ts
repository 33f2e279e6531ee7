import { InputError, NoNetworkError } from "@dualmatch/core";
import { CommanderError } from "commander";
import { EXIT, printError } from "./output/terminal.js";
import { createProgram } from "./program.js";
import { describeError } from "./text/describe-error.js";

// A reader such as `head` may close the pipe before we have finished.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  printError(`cannot write the output: ${error.message}`);
  process.exit(EXIT.badInput);
});

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  } else {
    const expected = error instanceof InputError || error instanceof NoNetworkError;
    printError(`${expected ? "" : "unexpected: "}${describeError(error)}`);
    process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.failed;
  }
}

createProgram().parseAsync().catch(fail);

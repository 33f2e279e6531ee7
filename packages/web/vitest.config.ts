import { mergeConfig } from "vitest/config";
import shared from "../../vitest.config.js";

// The page's state lives in modules, which each test file needs afresh.
export default mergeConfig(shared, { test: { isolate: true } });

/** The compiled kernel, which build.mjs writes to dist/kernel-binary.js. */
export const KERNEL_BINARY: Uint8Array<ArrayBuffer>;

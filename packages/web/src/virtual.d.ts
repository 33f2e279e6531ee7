/** Made by vite.config.ts. */
declare module "virtual:example" {
  const example: import("./model/example.js").SolvedExample;
  export default example;
}

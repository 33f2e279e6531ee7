packages:
  - packages/*
  - tools
ignoredBuiltDependencies:
  - esbuild

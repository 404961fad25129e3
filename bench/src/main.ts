const BENCHMARKS = ['relay', 'indexer', 'hosting', 'backups', 'import', 'start', 'testing']

const name = process.argv[2] ?? ''
if (BENCHMARKS.includes(name)) {
  await import(`./${name}.ts`)
} else {
  console.error(`Name a benchmark: ${BENCHMARKS.join(', ')}`)
  process.exitCode = 1
}

export {}

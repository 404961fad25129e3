// Prints, as JSON, each command, argument, flag and setting of the build in the working folder.
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'

const load = (path) => import(pathToFileURL(resolve(path)))

/** The program is read from the parser, since `--help` leaves out the hidden flags. */
async function loadProgram() {
  const { Command } = createRequire(resolve('apps/cli/package.json'))('commander')
  let program
  Command.prototype.parseAsync = async function () {
    program = this
  }
  await load('apps/cli/dist/main.js')
  return program
}

function withChoices(usage, { argChoices = [] }) {
  return [usage, ...argChoices.map((choice) => `${usage} = ${choice}`)]
}

function usagesOf(command) {
  const flags = command.options.flatMap((option) =>
    [option.short, option.long, option.envVar && `$${option.envVar}`]
      .filter(Boolean)
      .flatMap((flag) => withChoices(option.required ? `${flag} VALUE` : flag, option)),
  )
  const positions = command.registeredArguments.flatMap((argument, index) =>
    withChoices(`ARGUMENT${index + 1}`, argument),
  )
  const rest = [...flags, ...positions, ...command.commands.flatMap(usagesOf)]
  return [command.name(), ...command.aliases()].flatMap((name) => [
    name,
    ...rest.map((usage) => `${name} ${usage}`),
  ])
}

const { readServices } = await load('bin/settings-page.js')
const services = Object.entries(await readServices())
const named = (pick) =>
  services.flatMap(([service, config]) => pick(config).map((name) => `${service} ${name}`))

console.log(
  JSON.stringify({
    usages: usagesOf(await loadProgram()),
    settings: named(({ rows, aliases }) => [
      ...rows.map(({ name }) => name),
      ...Object.values(aliases).flat(),
    ]),
    required: named(({ rows }) =>
      rows.filter(({ fallback }) => fallback.includes('required')).map(({ name }) => name),
    ),
  }),
)

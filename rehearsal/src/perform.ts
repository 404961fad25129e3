// One part of the rehearsal, in a network namespace that has nothing but loopback.
import { join } from 'node:path'
import { COUNTERPARTS } from './images/bases.ts'
import { mountImage } from './images/store.ts'
import { RELEASE, RUN } from './places.ts'
import { serveCustomer } from './scenes/customer.ts'
import { breakEachCounterpart } from './scenes/faults.ts'
import { expectWithinLimits, install } from './scenes/install.ts'
import { loseAndRecover } from './scenes/recovery.ts'
import { upgrade } from './scenes/upgrade.ts'
import { Server } from './server.ts'
import { heading, runStage, step } from './steps.ts'
import { startWorld } from './world/world.ts'

await runStage(async () => {
  const part = process.argv[2] ?? ''
  heading(part === 'install' ? '2. Install' : `5. Upgrade from ${RELEASE}, and recover`)
  const counterparts = await mountImage(COUNTERPARTS)
  const world = await step(
    'Start Knot, Pebble, Postfix, s3rver, and stand-ins for Stripe and PLC',
    () => startWorld(join(RUN, part, 'world'), counterparts),
  )
  const server = new Server(join(RUN, part, 'server'), counterparts, world.acme.roots)

  if (part === 'install') {
    await install(server, world, 'current')
    heading('3. Run aloft doctor')
    await breakEachCounterpart(server, world)
    heading('4. Serve a customer')
    await serveCustomer(server, world)
  } else {
    await install(server, world, RELEASE)
    await loseAndRecover(server, world, await upgrade(server, world))
  }
  await expectWithinLimits(server)
})

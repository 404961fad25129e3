// The rest is imported afterwards, so that these limits on the heap hold while it loads.
import './log/garbage.js'

const { runService } = await import('@aloft/service')
const { relay } = await import('./service.js')

await runService(relay)

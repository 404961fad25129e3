import { generatePdsSecrets, pdsProcess } from '@aloft/pds'
import { type ChildSpec, Supervisor } from '@aloft/processes'

/** Milliseconds until the process is ready. It is then stopped. */
export async function timeStart(spec: ChildSpec): Promise<number> {
  const child = new Supervisor(spec)
  const began = performance.now()
  await child.start()
  const took = performance.now() - began
  await child.stop()
  return took
}

/** `@atproto/pds` in a process of its own, with nothing of ours around it. */
export function timeBarePds(dataDir: string, port: number): Promise<number> {
  return timeStart(
    pdsProcess('pds', `${dataDir}.log`, {
      port,
      dataDir,
      handleDomain: '.bare.test',
      // A start makes no request to the directory.
      plcUrl: `http://127.0.0.1:${port}`,
      inviteRequired: true,
      secrets: generatePdsSecrets(),
    }),
  )
}

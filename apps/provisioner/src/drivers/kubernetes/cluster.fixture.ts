import { execFile } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { DatabaseSync } from 'node:sqlite'
import { text } from 'node:stream/consumers'
import { startS3, tempPath } from '@aloft/testnet'

const TOKEN = 'service-account-token'
const condition = (type, status = 'True') => ({ type, status })

/** What cannot change once an object exists. A real server answers 422. */
const IMMUTABLE = {
  statefulsets: ({ spec }) => [spec.selector, spec.serviceName, spec.volumeClaimTemplates],
  persistentvolumeclaims: ({ spec }) => [spec.accessModes, spec.storageClassName],
  jobs: ({ spec }) => spec.template,
  secrets: ({ type }) => type,
}

/**
 * Stands in for an API server and its controllers, with S3 beside it. Jobs really run, on a folder
 * that stands for the volume. `runPod(env, folder)` may start a real PDS and return its `stop`.
 */
export async function startCluster(runPod = leaveDatabases) {
  const s3 = await startS3()
  const volumes = tempPath()
  const objects = new Map()
  const stops = new Map()
  let revisions = 0
  let controlling = Promise.resolve()

  const get = (namespace, plural, name) => objects.get(`${namespace}/${plural}/${name}`)
  const under = (prefix) => [...objects].filter(([key]) => key.startsWith(prefix))
  const envOf = (namespace, secret = 'pds') =>
    Object.fromEntries(
      Object.entries(get(namespace, 'secrets', secret).data).map(([key, value]) => [
        key,
        atob(value),
      ]),
    )
  const cluster = {
    s3,
    get,
    envOf,
    under,
    volumeOf: (namespace) => join(volumes, namespace),
    /** Each request, with its body as it was sent. */
    requests: [],
    jobsRun: [],
    /** Called once a request has taken effect. It may stall the answer, or return another. */
    intercept: undefined,
  }

  async function removePod(namespace) {
    await stops.get(namespace)?.()
    stops.delete(namespace)
    objects.delete(`${namespace}/pods/pds-0`)
  }

  /** Like the real controller, it does not replace a pod that never became ready. */
  async function controlStatefulSet(namespace) {
    const set = get(namespace, 'statefulsets', 'pds')
    if (!set) return removePod(namespace)
    const revision = `pds-${set.revision}`
    set.status = { observedGeneration: set.metadata.generation, updateRevision: revision }
    const old = get(namespace, 'pods', 'pds-0')
    if (old?.isReady && old.metadata.labels['controller-revision-hash'] !== revision)
      await removePod(namespace)
    if (!get(namespace, 'pods', 'pds-0')) {
      const { image, volumeMounts } = set.spec.template.spec.containers[0]
      const isReady = !image.endsWith(':missing')
      const folder = join(cluster.volumeOf(namespace), volumeMounts[0].subPath)
      mkdirSync(folder, { recursive: true })
      if (isReady) stops.set(namespace, await runPod(envOf(namespace), folder))
      const waiting = { reason: 'ImagePullBackOff', message: `Back-off pulling image "${image}"` }
      objects.set(`${namespace}/pods/pds-0`, {
        isReady,
        metadata: { labels: { 'controller-revision-hash': revision } },
        spec: { nodeName: 'node-1', image },
        status: isReady
          ? { conditions: [condition('Ready')] }
          : { containerStatuses: [{ state: { waiting } }] },
      })
    }
    if (get(namespace, 'pods', 'pds-0').isReady) set.status.readyReplicas = 1
  }

  function runJob(namespace, job) {
    const { command, envFrom, volumeMounts } = job.spec.template.spec.containers[0]
    const [, script, folder] = command
    const log = tempPath()
    const args = [
      script.replace('/src/', '/dist/'),
      folder.replace(volumeMounts[0].mountPath, cluster.volumeOf(namespace)),
      log,
    ]
    const env = {
      ...envOf(namespace, envFrom[0].secretRef.name),
      NODE_COMPILE_CACHE: process.env.NODE_COMPILE_CACHE,
    }
    cluster.jobsRun.push({ name: job.metadata.name, besidePod: stops.has(namespace) })
    execFile(process.execPath, args, { env }, (error) => {
      const message = existsSync(log) ? readFileSync(log, 'utf8') : String(error)
      objects.set(`${namespace}/pods/${job.metadata.name}`, {
        metadata: { labels: { 'batch.kubernetes.io/controller-uid': job.metadata.uid } },
        status: {
          containerStatuses: [{ state: { terminated: { exitCode: error ? 1 : 0, message } } }],
        },
      })
      job.status = { conditions: [condition(error ? 'Failed' : 'Complete')] }
    })
  }

  function apply(namespace, plural, key, sent) {
    if (plural !== 'namespaces' && !get(namespace, 'namespaces', namespace))
      return [404, { message: `namespaces "${namespace}" not found` }]
    const old = objects.get(key)
    const differs = (pick) => !old || JSON.stringify(pick(old)) !== JSON.stringify(pick(sent))
    const size = ({ spec }) => Number.parseInt(spec?.resources?.requests.storage, 10)
    if (old && ((IMMUTABLE[plural] && differs(IMMUTABLE[plural])) || size(sent) < size(old)))
      return [422, { message: `${sent.kind} is invalid: field is immutable` }]

    const generation = (old?.metadata.generation ?? 0) + Number(differs(({ spec }) => spec))
    const revision = differs(({ spec }) => spec?.template) ? ++revisions : old.revision
    const metadata = { ...sent.metadata, generation, uid: old?.metadata.uid ?? randomUUID() }
    const object = Object.assign(old ?? {}, sent, { metadata, revision })
    objects.set(key, object)
    if (plural === 'persistentvolumeclaims')
      object.status = { capacity: sent.spec.resources.requests }
    if (plural === 'certificates') object.status = { conditions: [condition('Ready')] }
    if (plural === 'jobs' && !old) runJob(namespace, object)
    return [200, object]
  }

  async function answer({ method, headers }, url, body) {
    if (headers.authorization !== `Bearer ${TOKEN}`) return [401, { message: 'Unauthorized' }]
    const [namespace, plural = 'namespaces', name] = url.pathname
      .split('/namespaces/')[1]
      .split('/')
    const key = `${namespace}/${plural}/${name ?? namespace}`
    if (method === 'PATCH') return apply(namespace, plural, key, JSON.parse(body))
    if (url.searchParams.has('labelSelector')) {
      const [label, value] = url.searchParams.get('labelSelector').split('=')
      const pods = under(`${namespace}/pods/`).map(([, pod]) => pod)
      return [200, { items: pods.filter(({ metadata }) => metadata.labels[label] === value) }]
    }
    const object = objects.get(key)
    if (!object) return [404, { message: `${plural} "${name}" not found` }]
    if (method === 'DELETE') {
      for (const [gone] of plural === 'namespaces' ? under(`${namespace}/`) : [[key]])
        objects.delete(gone)
      if (plural === 'namespaces')
        rmSync(cluster.volumeOf(namespace), { recursive: true, force: true })
    }
    return [200, object]
  }

  const server = createServer(async (request, response) => {
    const url = new URL(request.url, 'http://cluster')
    const sent = {
      method: request.method,
      url,
      headers: request.headers,
      body: await text(request),
    }
    cluster.requests.push(sent)
    const own = await answer(request, url, sent.body)
    const namespace = url.pathname.split('/namespaces/')[1].split('/')[0]
    // Controllers act after the answer, so the driver has to wait for them.
    if (sent.method !== 'GET')
      controlling = controlling
        .then(() => new Promise(setImmediate))
        .then(() => controlStatefulSet(namespace))
    const [status, json] = (await cluster.intercept?.(sent)) ?? own
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(json))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const tokenFile = tempPath()
  writeFileSync(tokenFile, `${TOKEN}\n`)

  return Object.assign(cluster, {
    settings: {
      ...s3.settings,
      PDS_DRIVER: 'kubernetes',
      KUBE_API_URL: `http://127.0.0.1:${server.address().port}`,
      KUBE_TOKEN_FILE: tokenFile,
      KUBE_PDS_IMAGE: 'pds:0.4.1',
      KUBE_JOB_IMAGE: 'aloft:0.1.0',
      KUBE_CERT_ISSUER: 'letsencrypt',
      KUBE_INGRESS_NAMESPACE: 'traefik',
    },
    /** As if it had been replaced by a new one. */
    async empty() {
      await controlling
      objects.clear()
      await Promise.all([...stops.keys()].map(removePod))
      rmSync(volumes, { recursive: true })
    },
    async stop() {
      server.close().closeAllConnections()
      s3.stop()
      await controlling
      await Promise.all([...stops.keys()].map(removePod))
    },
  })
}

/** The least that a PDS without accounts leaves on its volume. */
export function leaveDatabases(_env, folder) {
  const tables = {
    'account.sqlite': 'actor (did, handle, takedownRef, deactivatedAt)',
    'sequencer.sqlite':
      'repo_seq (seq integer primary key autoincrement, did, eventType, event, invalidated, sequencedAt)',
  }
  for (const [file, table] of Object.entries(tables)) {
    const db = new DatabaseSync(join(folder, file))
    db.exec(`pragma synchronous = off; create table if not exists ${table}`)
    db.close()
  }
}

import { gateway } from '@aloft/api/gateway'
import { type Service, ServiceDirectory } from '@aloft/service-directory'
import { useMemo } from 'react'
import { api } from '../api/api.js'
import { useRead } from '../api/hooks.js'
import { useUser } from '../api/session.js'
import { usePreference } from '../site/preference.js'

export interface Viewer {
  services: Service[]
  /** The app that the viewer uses. */
  service: Service
  detected: Service
  /** Empty while it is left to detection. */
  choice: string
  choose(id: string): Promise<void>
}

/** A customer's choice of app is kept with their account, and a visitor's in their browser. */
export function useViewer(): Viewer {
  const user = useUser().data
  const [visitorChoice, setVisitorChoice] = usePreference('service')
  const { data, refetch } = useRead(gateway.services)
  const directory = useMemo(() => new ServiceDirectory(data?.services), [data])
  const choice = user ? (data?.choice ?? '') : visitorChoice
  const detected = directory.detect({ choice: data?.detected }).service
  return {
    services: directory.services,
    service: directory.get(choice) ?? detected,
    detected,
    choice,
    async choose(id) {
      if (!user) return setVisitorChoice(id)
      await api.call(gateway.chooseService, { body: { id: id || null } })
      await refetch()
    },
  }
}

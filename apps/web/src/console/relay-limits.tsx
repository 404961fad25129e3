import { relay } from '@aloft/api/relay'
import type { ReactNode } from 'react'
import { ActionButton } from '../api/action-button.js'
import { api } from '../api/api.js'
import { useChange, useRead } from '../api/hooks.js'
import { Badge, Button, Card, ErrorAlert, Field, Form, Loaded } from '../ui/index.js'

export function RelayLimits(): ReactNode {
  const crawling = useRead(relay.crawlEnabled)
  const perDay = useRead(relay.perDayLimit)
  const save = useChange(
    (limit: string) => api.call(relay.setPerDayLimit, { query: { limit } }),
    'The limit is changed.',
  )
  return (
    <div className="columns">
      <Card
        title="Requests to be crawled"
        description="While they are closed, only an operator can add a host."
      >
        <Loaded query={crawling}>
          {({ enabled }) => (
            <div className="row spread">
              <Badge tone={enabled ? 'success' : 'warning'}>
                {enabled ? 'Open to anyone' : 'Closed'}
              </Badge>
              <ActionButton
                action={() =>
                  api.call(relay.setCrawlEnabled, { query: { enabled: String(!enabled) } })
                }
              >
                {enabled ? 'Close requests' : 'Open requests'}
              </ActionButton>
            </div>
          )}
        </Loaded>
      </Card>
      <Card title="New hosts">
        <Loaded query={perDay}>
          {({ limit }) => (
            <Form className="row fields" onSubmit={(value) => save.mutate(value('limit'))}>
              <Field
                label="The most that may join in a day"
                name="limit"
                type="number"
                min={0}
                key={limit}
                defaultValue={limit}
                required
              />
              <Button type="submit" busy={save.isPending}>
                Save
              </Button>
            </Form>
          )}
        </Loaded>
        <ErrorAlert error={save.error} />
      </Card>
    </div>
  )
}

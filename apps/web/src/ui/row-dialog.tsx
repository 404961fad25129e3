import { type ReactNode, useState } from 'react'
import { Button } from './button.js'
import { Dialog } from './dialog.js'

interface RowDialogOptions<Row> {
  verb: string
  rowKey(row: Row): string
  name(row: Row): string
  wide?: boolean
  content(row: Row): ReactNode
}

/**
 * A button for each row, and the one dialog that they open. The dialog follows its row in `rows`,
 * so it stays open when a change moves that row off the table's page.
 */
export function useRowDialog<Row>(
  rows: Row[],
  { verb, rowKey, name, wide, content }: RowDialogOptions<Row>,
): { button(row: Row): ReactNode; dialog: ReactNode } {
  const [openKey, setOpenKey] = useState<string>()
  const open = rows.find((row) => rowKey(row) === openKey)
  return {
    button: (row) => (
      <Button
        size="small"
        aria-label={`${verb} ${name(row)}`}
        aria-haspopup="dialog"
        onClick={() => setOpenKey(rowKey(row))}
      >
        {verb}
      </Button>
    ),
    dialog: open && (
      <Dialog title={name(open)} wide={wide} onClose={() => setOpenKey(undefined)}>
        {content(open)}
      </Dialog>
    ),
  }
}

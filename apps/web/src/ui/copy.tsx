import { Copy } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from './button.js'
import { toast } from './toast.js'

export async function copyText(text: string, done = 'Copied.'): Promise<void> {
  try {
    await navigator.clipboard.writeText(text)
    toast(done)
  } catch {
    toast('The browser would not copy this. Select the text and copy it yourself.', 'warning')
  }
}

function CopyButton({ text, label }: { text: string; label: string }): ReactNode {
  return (
    <Button
      variant="ghost"
      size="small"
      aria-label={`Copy ${label}`}
      title="Copy"
      onClick={() => copyText(text)}
    >
      <Copy />
    </Button>
  )
}

export function CodeBlock({ text, label }: { text: string; label: string }): ReactNode {
  return (
    <div className="code">
      <pre>{text}</pre>
      <CopyButton text={text} label={label} />
    </div>
  )
}

export function Copyable({ text }: { text: string }): ReactNode {
  return (
    <span className="copyable">
      <code>{text}</code>
      <CopyButton text={text} label={text} />
    </span>
  )
}

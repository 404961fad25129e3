import './visitors.css'
import type { ReactNode } from 'react'
import { useLocation } from 'wouter'
import { usePlans } from '../api/billing.js'
import { useUser } from '../api/session.js'
import { withOrder } from '../order/order.js'
import { OrderForm } from '../order/order-form.js'
import { Page, plural } from '../ui/index.js'

const TAX_ANSWERS = {
  inclusive:
    'Yes. The payment page shows the tax for your billing address, and takes a VAT number if you have one.',
  exclusive:
    'No. The payment page adds the tax for your billing address before you pay, and takes a VAT number if you have one.',
}

export function PricingPage(): ReactNode {
  const [, navigate] = useLocation()
  const user = useUser().data
  const terms = usePlans().data
  const answers = terms && {
    'Can I bring my account?':
      'Yes. The dashboard copies your posts, follows and media from your present host, checks the copy, and only then switches.',
    'Can I change plans?':
      'At any time. You see the amount first: you pay or are credited the difference for the time that is left.',
    'What if a payment fails?': `Your server keeps running for ${plural(terms.graceDays, 'day')} while you put it right. After that it is paused until you pay.`,
    'What if I cancel?': `It runs to the end of the time you paid for. Your data is then kept for ${plural(terms.retentionDays, 'day')}, to download or to come back to.`,
    ...(terms.tax && { 'Is tax included?': TAX_ANSWERS[terms.tax] }),
    ...(terms.promotionCodes && {
      'Can I use a promotion code?': 'Yes. Enter it on the payment page.',
    }),
  }
  return (
    <Page
      title="Pricing"
      description="Every plan is a whole server of your own. They differ only in size."
    >
      <OrderForm onOrder={(order) => navigate(withOrder(user ? '/dashboard' : '/signup', order))} />
      {answers && (
        <section className="questions stack loose">
          <h2>Questions</h2>
          <div className="columns">
            {Object.entries(answers).map(([question, answer]) => (
              <div key={question} className="stack tight">
                <h3>{question}</h3>
                <p className="muted">{answer}</p>
              </div>
            ))}
          </div>
        </section>
      )}
    </Page>
  )
}

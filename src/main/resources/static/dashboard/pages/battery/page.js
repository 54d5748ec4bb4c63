// @ts-check
/** One battery. Its row of the fleet, and then its report, tell which routes have an answer for it. */
import { get, path } from '../../lib/api.js';
import { allTypes, batteryWithType } from '../../lib/catalog.js';
import { el } from '../../lib/dom.js';
import { day, rating } from '../../lib/format.js';
import { link } from '../../lib/links.js';
import { session } from '../../lib/session.js';
import { actionButton, badge, card, empty, later, linkButton, page, tags } from '../../ui/blocks.js';
import { icon } from '../../ui/icons.js';
import { adviceBadge } from '../../ui/status.js';
import { editBattery } from '../setup/battery-form.js';
import { activityCards } from './activity.js';
import { capacityCard } from './capacity.js';
import { lifeCard } from './life.js';
import { passportCard } from './passport.js';
import { stagesCard } from './stages.js';
import { evidenceCard, summaryCard } from './summary.js';

const backLink = (/** @type {string} */ label) => el('a', { class: 'back', href: link('') }, icon('back'), label);

/**
 * @param {Api.HealthReport} report
 * @param {Api.BatteryType | null} type null for a key that may only ask for predictions
 */
function reportCards(report, type) {
  /** @type {Promise<Api.Stages> | null} */
  const stages = report.stage && get(path`batteries/${report.battery}/stages`);
  const activity = type && later(() => activityCards(report.battery));
  return [
    summaryCard(report),
    capacityCard(report, type, stages),
    el('div', 'columns', stagesCard(report, stages), lifeCard(report, type)),
    activity,
    evidenceCard(report),
    passportCard(report.battery),
  ];
}

/** @param {string} id */
async function pageOfALimitedKey(id) {
  /** @type {Api.HealthReport} */
  const report = await get(path`batteries/${id}/health`);
  return page(
    {
      title: id,
      above: backLink('Another battery'),
      beside: adviceBadge(report),
      actions: linkButton('Plan a route', link('route', { battery: id }), { icon: 'route' }),
    },
    reportCards(report, null),
  );
}

/** @param {import('../../lib/links.js').Place} place */
export async function batteryPage({ id }) {
  if (!session()?.wholeFleet) return pageOfALimitedKey(id);
  /** @type {Api.Page<Api.HealthRow>} */
  const {
    items: [row],
  } = await get('health', { battery: id });
  if (!id || !row) {
    return page(
      { title: 'No such battery', above: backLink('Fleet') },
      el(
        'div',
        'card',
        empty(`This fleet has no battery “${id}”`, 'It may have been deleted, or belong to another fleet.'),
      ),
    );
  }
  /** @type {[{battery: Api.Battery, type: Api.BatteryType}, Api.HealthReport | null]} */
  const [{ battery, type }, report] = await Promise.all([
    batteryWithType(id),
    row.sohPercent || row.endOfLife ? get(path`batteries/${id}/health`) : null,
  ]);
  const upload = link('upload', { battery: id });
  const hasLeft = battery.retired && !(battery.retired.time && new Date(battery.retired.time) > new Date());
  const description = [
    type.id,
    `${rating(type)} when new`,
    battery.inServiceSince && `in service since ${day(battery.inServiceSince)}`,
  ];
  return page(
    {
      title: id,
      above: backLink('Fleet'),
      beside: hasLeft ? badge('plain', 'Retired', 'archive') : adviceBadge(row),
      lead: [`${description.filter(Boolean).join(' · ')} `, tags(battery.tags)],
      actions: [
        linkButton('Plan a route', link('route', { battery: id }), { icon: 'route' }),
        linkButton('What if', link('scenarios', { battery: id }), { icon: 'curves' }),
        linkButton('Upload', upload, { icon: 'upload' }),
        actionButton('Edit', async () => editBattery(battery, await allTypes())),
      ],
    },
    report
      ? reportCards(report, type)
      : [
          card(
            { title: 'Health' },
            empty(
              'Its capacity is not known yet',
              row.reasons.join(' '),
              linkButton('Upload its data', upload, { primary: true }),
            ),
          ),
          later(() => activityCards(id)),
          passportCard(id),
        ],
  );
}

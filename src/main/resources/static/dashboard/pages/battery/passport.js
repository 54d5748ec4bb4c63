// @ts-check
/** A battery's Battery Pass attributes. */
import { download, get, path } from '../../lib/api.js';
import { el } from '../../lib/dom.js';
import { exact, quantity, rounded, withUnit } from '../../lib/format.js';
import { actionButton, card, facts, later, warnings } from '../../ui/blocks.js';
import { estimate } from '../../ui/figures.js';

const CONDITION = [
  ['stateOfCertifiedEnergy', 'State of certified energy', '%'],
  ['capacityFade', 'Capacity fade', '%'],
  ['remainingCapacity', 'Remaining capacity', 'Ah'],
  ['remainingEnergy', 'Remaining energy', 'kWh'],
  ['numberOfFullCycles', 'Full cycles', ''],
  ['capacityThroughput', 'Recorded throughput', 'Ah'],
  ['energyThroughput', 'Recorded energy throughput', 'kWh'],
  ['internalResistanceIncrease', 'Rise in resistance', '%'],
  ['stateOfCharge', 'State of charge', '%'],
];

/** @param {Api.Passport} passport */
function attributes({ batteryTechicalProperties: built, batteryCondition: condition, notice, warnings: all }) {
  /** @type {[string, import('../../lib/dom.js').Content][]} */
  const measured = CONDITION.map(([name, label, unit]) => {
    const attribute = condition[name];
    return [
      label,
      attribute &&
        (attribute.estimate
          ? estimate(attribute.estimate, unit, unit === '%' || attribute.estimate.value >= 20 ? 1 : 3)
          : (attribute.lowerBound ? 'At least ' : '') + withUnit(rounded(attribute[`${name}Value`]), unit)),
    ];
  });
  const temperatures = condition.temperatureInformation;
  return [
    facts([
      ['Rated capacity', withUnit(exact(built.ratedCapacity), 'Ah')],
      ['Rated energy', built.ratedEnergy != null && withUnit(rounded(built.ratedEnergy), 'kWh')],
      ['Exhausted at', withUnit(exact(built.capacityThresholdForExhaustion), '%')],
      ['Expected lifetime', built.expectedLifetimeEstimate && estimate(built.expectedLifetimeEstimate, 'years', 1)],
      [
        'Expected full cycles',
        built.expectedNumberOfCyclesEstimate && estimate(built.expectedNumberOfCyclesEstimate, ''),
      ],
      ...measured,
      [
        'Temperatures on record',
        temperatures && `${quantity(temperatures.lowestC, '')} to ${quantity(temperatures.highestC, '°C')}`,
      ],
    ]),
    warnings(all.filter(({ code }) => code === 'partial-record')),
    el('p', 'hint', notice),
  ];
}

/** @param {string} id */
export function passportCard(id) {
  const route = path`batteries/${id}/passport`;
  return card(
    {
      title: 'Battery passport',
      actions: actionButton('JSON', () => download(`${id}-passport.json`, route), {
        small: true,
        icon: 'download',
        name: 'Download the passport as JSON',
      }),
    },
    later(async () => attributes(await get(route))),
  );
}

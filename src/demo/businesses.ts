import type { Activity, EnvironmentalSector } from '../core/facts/vocabulary';

/** A line of business: it gives a company its name, its classifications and the factor that its price follows. */
export interface Business {
  readonly weight: number;
  readonly words: readonly string[];
  readonly icb: string;
  readonly sector?: EnvironmentalSector;
  /** Where its green revenues come from, each as `micro-sector/tier`. */
  readonly microSectors?: readonly string[];
  /** What some of its companies do that an index may exclude. */
  readonly activities?: readonly Activity[];
  /** The one measure that stands in for the three ratios of the environmental test. */
  readonly measure?: 'renewable_capacity' | 'recycled_content';
}

function business(weight: number, words: string, icb: string, more: Partial<Business> = {}): Business {
  return { weight, words: words.split(', '), icb, ...more };
}

function green(sector: EnvironmentalSector, ...microSectors: string[]): Partial<Business> {
  return { sector, microSectors };
}

export const ENVIRONMENTAL_BUSINESSES: readonly Business[] = [
  business(10, 'Solar, Photovoltaics, Sunworks', '60102010', green('A', 'EG.08.0/1', 'EM.07.2/1')),
  business(8, 'Wind, Turbines, Tidal', '60102020', green('A', 'EQ.10.0/1', 'EQ.02.0/2')),
  business(11, 'Power, Renewables, Hydro', '65101010', {
    ...green('A', 'EG.08.0/1', 'EM.07.2/1', 'EG.06.0/3'),
    measure: 'renewable_capacity',
    activities: ['thermal_coal_power'],
  }),
  business(10, 'Controls, Grid Systems, Metering', '50202010', green('B', 'EM.02.0/1', 'EM.08.0/1')),
  business(7, 'Semiconductors, Photonics, Sensors', '10102010', green('B', 'EM.03.0/1', 'EM.02.0/1')),
  business(5, 'Rail, Traction, Transit', '50206020', green('B', 'TE.02.2/1', 'TE.03.3/2')),
  business(6, 'Drivetrains, Batteries, Lighting', '40101025', green('B', 'EM.07.1/1', 'WP.04.2/2')),
  business(9, 'Water, Waterworks, Springs', '65102030', green('C', 'WI.08.0/2', 'WI.06.0/1')),
  business(10, 'Pumps, Filtration, Membranes', '50204000', green('C', 'WI.07.2/1', 'WI.02.0/2')),
  business(8, 'Clean Air, Catalysts, Abatement', '55201020', green('D', 'WP.04.1/1', 'WP.02.1/1')),
  business(7, 'Recycling, Recovery, Reclamation', '65103035', green('E', 'WP.06.0/1', 'WP.07.1/2')),
  business(4, 'Fibre, Paper, Packaging', '55101015', { ...green('E', 'WP.06.0/1'), measure: 'recycled_content' }),
  business(3, 'Consulting, Surveys, Laboratories', '50205020', green('F', 'ES.01.0/2', 'WP.03.0/1')),
  business(2, 'Farms, Orchards, Irrigation', '45102010', green('G', 'WI.01.0/1')),
];

export const OTHER_BUSINESSES: readonly Business[] = [
  business(15, 'Software, Data, Networks', '10101015', { microSectors: ['EM.03.0/1'] }),
  business(4, 'Telecom, Communications', '15102015'),
  business(12, 'Pharma, Therapeutics, Medical', '20103015', { microSectors: ['WP.03.0/2'] }),
  business(13, 'Bank, Financial, Trust Bank', '30101010', { microSectors: ['ES.02.0/2'] }),
  business(5, 'Insurance, Assurance', '30302010'),
  business(5, 'Properties, Estates', '35101010', { microSectors: ['ES.03.0/2'] }),
  business(9, 'Stores, Brands, Outfitters', '40401010', {
    activities: ['tobacco_retail', 'assault_weapons_retail', 'non_assault_weapons_retail'],
  }),
  business(7, 'Foods, Beverages, Provisions', '45102020', { activities: ['tobacco_production', 'tobacco_supply'] }),
  business(12, 'Industries, Engineering, Works', '50203000', green('B', 'EM.02.0/1', 'EQ.02.0/2')),
  business(4, 'Aerospace, Dynamics', '50201010', {
    microSectors: ['TE.01.0/2'],
    activities: ['controversial_weapons', 'controversial_weapons_ownership', 'small_arms_components'],
  }),
  business(5, 'Mining, Minerals', '55102000', { microSectors: ['WP.02.2/2'], activities: ['thermal_coal_extraction'] }),
  business(5, 'Petroleum, Offshore', '60101010', { microSectors: ['EQ.03.1/2'], activities: ['oil_sands'] }),
  business(4, 'Electric, Utilities', '65101015', {
    ...green('A', 'EG.06.0/3', 'EG.08.0/1'),
    measure: 'renewable_capacity',
    activities: ['thermal_coal_power'],
  }),
];

/** Passes the environmental test, and is barred from the AIM index by its classification. */
export const INVESTMENT_TRUST = business(0, 'Green Income Fund, Energy Trust', '30204000', green('A'));

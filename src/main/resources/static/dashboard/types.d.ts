/** The parts of the API's answers that the dashboard reads. /v3/api-docs describes every field. */
declare namespace Api {
  type Page<T> = { items: T[]; next: string | null };
  type Estimate = { value: number; low: number; high: number };
  type Bounds<T> = { value: T; low: T | null; high: T | null };
  type Warning = { code: string; message: string };
  type ModelRef = { kind: string; version: number };
  type Nullable<T> = { [field in keyof T]: T[field] | null };

  type BatteryType = {
    id: string;
    ratedCapacityAh: number;
    ratedCapacityDerived: boolean;
    endOfLifePercent: number;
  } & Nullable<{
    ratedEnergyKwh: number;
    charging: Nullable<{ maxAcKw: number; maxDcKw: number; acEfficiencyPercent: number; dcEfficiencyPercent: number }>;
    nominalVoltageV: number;
    minVoltageV: number;
    chemistry: string;
    cellType: string;
    vehicle: { massKg: number; dragCoefficient: number; frontalAreaM2: number; rollingResistance: number };
    warranty: { years: number | null; distanceKm: number | null; sohPercent: number };
  }>;
  type Battery = { id: string; type: string; tags: string[] } & Nullable<{
    inServiceSince: string;
    retired: { time: string | null; cycle: number | null; reason: string };
  }>;

  type Counts = { stored: number; duplicates: number; rejected: number };
  type Receipt = Counts & {
    received: number;
    dryRun: boolean;
    format: string;
    containers: string[];
    first: string | null;
    last: string | null;
    overwritten: number;
    warnings: Warning[];
    columns: ({ header: string } & Nullable<{ channel: string; unit: string; note: string }>)[];
    corrections: { column: string | null; rows: number; message: string }[];
    batteries: (Counts & { battery: string; created: boolean })[];
    answers: { question: string; batteries: number; missing: string | null }[];
  };
  type Segment = { kind: string; start: string; end: string } & Nullable<{
    chargeAh: number;
    energyKwh: number;
    distanceKm: number;
    socStartPercent: number;
    socEndPercent: number;
    driver: string;
  }>;
  type Place = Nullable<{ time: string; ageDays: number; equivalentFullCycles: number; odometerKm: number }>;
  type Checkup = Place & { source: string; cycle: number | null; capacityAh: number; sohPercent: number };

  type Job = {
    id: string;
    type: string;
    kind: string;
    progress: number;
    state: 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';
  } & Nullable<{ version: number; problem: { detail: string }; finishedAt: string }>;
  type Score = { method: string; metrics: Record<string, number | undefined> };
  type Version = {
    version: number;
    active: boolean;
    options: { method?: string };
    provenance: { trainedAt: string; batteries: string[]; seed: number; trainingS: number };
    evaluation: { protocol: string; model: Score; baselines: Score[] };
    promotion: { automatic: boolean; reason: string };
    warnings: Warning[];
  };

  type Leg = { distanceKm: number; speedKmh: number; climbM?: number };
  type RouteFile = { gpx?: string; geojson?: object; osrm?: object };
  type RoutePlan = {
    socPercent?: number;
    ambientC?: number;
    reservePercent: number;
    payloadKg?: number;
    driver?: string;
    legs?: Leg[];
    route?: RouteFile;
  };
  type Charger = { atKm: number; powerKw: number; name?: string };
  type Itinerary = Omit<Arrival, 'remainingRangeKm'> & {
    stops: {
      atKm: number;
      name: string | null;
      powerKw: number;
      arrivalSocPercent: Estimate;
      targetPercent: number;
      durationS: Estimate;
    }[];
    durationS: Estimate;
    drivingS: number;
    distanceKm: number;
  };
  type Arrival = {
    probabilityOfArrival: number;
    arrivalSocPercent: Estimate;
    remainingRangeKm: Estimate;
    basis: { socPercent: number; ambientC: number; vehicleTrips: number };
    model: ModelRef | null;
    warnings: Warning[];
  };
  type Range = Arrival & {
    energyKwh: Estimate | null;
    requiredSocPercent: number | null;
    routeLegs: { distanceKm: number; durationS: number }[] | null;
    tips: { message: string }[];
    legs: { socPercent: Estimate; factors: { name: string; socPercent: number }[] }[];
  };
  type Dispatch = { items: (Arrival & { battery: string })[]; skipped: { battery: string; reason: string }[] };

  type FadePoint = Place & { sohPercent: Estimate };
  type FadeEnd = { sohPercent: number } & Nullable<{
    time: Bounds<string>;
    ageDays: Bounds<number>;
    cycle: Bounds<number>;
    equivalentFullCycles: Bounds<number>;
    odometerKm: Bounds<number>;
  }>;
  type FadeOutcome = {
    points: FadePoint[];
    endOfLife: FadeEnd;
    warranty: { claimProbability: number; warrantedPercent: number } | null;
    causes: { stresses: { stress: string; costPercent: Estimate }[] } | null;
    usage: {
      conditions: Record<'temperatureC' | 'chargeCRate' | 'meanSocPercent' | 'depthOfDischargePercent', number>;
      equivalentFullCyclesPerDay: number;
      distanceKmPerYear: number | null;
    };
  };
  type Fade = FadeOutcome & {
    battery: string | null;
    scenarios: (FadeOutcome & { name: string; difference: { endOfLifeDays: Bounds<number> | null } | null })[];
    model: ModelRef | null;
    modelType: string | null;
    warnings: Warning[];
  };

  type Life = {
    cyclesRemaining: Estimate;
    withinCycles: number;
    probabilityOfFailure: number;
    warnings: Warning[];
    distribution: { fromCycles: number; toCycles: number; probability: number }[];
  };
  type Stage = { firstCycle: number; lastCycle: number } & Nullable<{
    start: string;
    fadePercentPer100Cycles: Estimate;
    fadePercentPerYear: Estimate;
    boundary: { cause: string };
  }>;
  type Stages = { stages: Stage[]; warnings: Warning[] };
  type Knee = { confirmed: boolean; excessLossPercent: number } & Nullable<{
    time: string;
    cycle: Estimate;
    ageDays: Estimate;
    equivalentFullCycles: Estimate;
    odometerKm: Estimate;
    sohPercent: Estimate;
  }>;

  type Status = 'replace' | 'watch' | 'unknown' | 'ok';
  type EndOfLife = { source: string } & Nullable<{
    time: Bounds<string>;
    daysLeft: Bounds<number>;
    cyclesLeft: Bounds<number>;
  }>;
  type WarrantyAdvice = 'claim' | 'wait' | 'test' | 'none' | 'ended';
  type WarrantyRisk = { claimProbability: number; advice: WarrantyAdvice } & Nullable<{
    endsAt: string;
    warrantedPercent: number;
    reachesWarrantedAt: string;
  }>;
  type Health = { battery: string; status: Status; reasons: string[]; flags: string[] } & Nullable<{
    energyKwh: Estimate;
    capacityAh: Estimate;
    sohPercent: Estimate;
    lossPercentPerYear: Estimate;
    endOfLife: EndOfLife;
    warranty: WarrantyRisk;
    lastSampleAt: string;
  }>;
  type HealthRow = Health & { type: string; tags: string[] };
  type HealthCounts = Record<Status, number> & { warnings: Warning[] };
  type HealthReport = Health & { warnings: Warning[] } & Nullable<{
      basis: { description: string; to: string | null; assumed: { errorPercent: number } | null };
      bms: { sohPercent: number };
      range: { todayKm: Estimate; newKm: Estimate; ambientC: number };
      stage: { number: number };
      knee: Knee;
      capacity: { capacityAh: Estimate };
      fade: { sohPercent: Estimate; endOfLife: FadeEnd; model: ModelRef | null };
      life: { cyclesRemaining: Estimate; model: ModelRef };
      resistance: { milliohm: Estimate };
      cellSpread: { usualMv: number; worstMv: number };
    }>;
  type Passport = {
    notice: string;
    warnings: Warning[];
    batteryTechicalProperties: {
      ratedCapacity: number;
      capacityThresholdForExhaustion: number;
      ratedEnergy?: number;
      expectedLifetimeEstimate?: Bounds<number>;
      expectedNumberOfCyclesEstimate?: Bounds<number>;
    };
    batteryCondition: Record<
      string,
      ({ estimate?: Estimate; lowerBound?: boolean } & Record<`${string}Value`, number>) | undefined
    > & {
      temperatureInformation?: { lowestC: number; highestC: number };
    };
  };

  type PlanSum = { packs: Estimate; expectedPacks: number; cost: Estimate | null; expectedCost: number | null };
  type PlanPack = { battery: string; probability: number; unconfirmed: boolean };
  type PlanQuarter = PlanSum & { quarter: string; cumulative: PlanSum; likelyPacks: PlanPack[] };
  type PlanClaim = {
    battery: string;
    sohPercent: Estimate | null;
    claimProbability: number;
    warrantyEndsAt: string | null;
    warrantedPercent: number | null;
    reachesWarrantedAt: string | null;
    advice: WarrantyAdvice;
  };
  type Plan = {
    batteries: number;
    unplanned: number;
    warranted: number;
    overdue: PlanSum;
    overduePacks: PlanPack[];
    total: PlanSum;
    quarters: PlanQuarter[];
    warrantyClaims: PlanClaim[];
    warnings: Warning[];
  };
}

/** What the dashboard uses of uPlot, which comes from its webjar. */
declare class Plot {
  static paths: { bars(options: { size: [share: number, widest: number] }): unknown };
  constructor(options: object, data: (number | null)[][], parent: HTMLElement);
  ctx: CanvasRenderingContext2D;
  bbox: { left: number; top: number; width: number; height: number };
  cursor: { idx: number | null; left: number };
  over: HTMLElement;
  height: number;
  valToPos(value: number, scale: 'x' | 'y', onCanvas: boolean): number;
  setSize(size: { width: number; height: number }): void;
  redraw(paths: boolean, axes: boolean): void;
  destroy(): void;
}

declare module '*/uPlot.esm.js' {
  export default Plot;
}

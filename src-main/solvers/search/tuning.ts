/**
 * The tuning values of the searches for real shops. Temperatures and prices count in units: the elapsed minutes of a
 * typical operation. An iteration is about one move of the shop search.
 */
export const TUNING = {
  iterations: {
    /** About what one core makes. It only sizes the phases, which follow the clock. */
    aSecond: 300_000,
    /** In the time of one: the slots that the plan weighs for an operation, and the steps that the engine and the kernel place. */
    weighings: 1600,
    placings: 12,
    kernelPlacings: 3,
    /** And the nodes that the tabu search times again. */
    retimings: 500,
    /** What a weighing with people counts as, and the iterations for each operation that go to setting a plan up. */
    labourWeighings: 1.3,
    toBeginPlan: 4,
  },

  /** How `auto` spends its time. Shares are of the time that is left, and sizes count operations. */
  phases: {
    /** Above this size the makespan search makes its own start, as the rules would take much of its time. */
    rulesUpTo: 5000,
    /** Without a floor: the sizes that are rolled, and that share. Moves alone are too slow to find which jobs go first. */
    rollsFrom: 300,
    rollsUpTo: 25_000,
    rolls: 0.8,
    /** Where the plan is only dispatched: its seconds, the operations for which it gets one more, and its share at most. */
    planSeconds: 0.7,
    plannedASecond: 5000,
    plan: 0.75,
    campaigns: 0.1,
    withoutFallbacks: 0.2,
    /** The search before a proof is tried, and the proof in a lane that is alone. */
    beforeProof: 0.2,
    proofAlone: 0.6,
    polishSeconds: 0.3,
    polish: 0.02,
  },

  /** The sizes up to which a proof is tried. */
  proofs: {
    /** With CP-SAT. Plain makespan problems are the easier kind. */
    upTo: 60,
    plainUpTo: 150,
    /** By trying every order, in at most so many steps. */
    exhaustsUpTo: 24,
    mostNodes: 20_000,
    /** In jobs, on one machine; and in jobs or operations, for one job order in a flow shop. */
    oneMachineJobs: 20,
    flowJobs: 12,
    flowUpTo: 100,
  },

  goal: {
    /** How much a minute sooner is worth for any job, beside a minute of lateness. It gives plateaus a slope. */
    pull: { plan: 0.005, search: 0.05, polish: 0.1 },
    /** While polishing, the objective outweighs everything else by this much. */
    strict: 1e4,
    /** The cost of each minute by which a pin is missed. */
    missCost: 1e6,
    /** The cost of a step on a fallback machine while searching. */
    fallbackCost: 0.2,
  },

  prices: {
    /** The fewest and the most slots of a work center, and the periods in which people and tools are sold. */
    leastSlots: 96,
    mostSlots: 400,
    periods: 140,
    /**
     * How far a plan reaches, as a multiple of the best schedule's makespan or, with none, of its bound. The last slot
     * is free, so where the last job decides it reaches further.
     */
    reach: { sum: 0.95, maximum: 1.6, bound: 1.2 },
    /** The rounds that the slots are sized for, those before the plan is worth dispatching, and the most. */
    rounds: 60,
    settlingRounds: 40,
    mostRounds: 400,
    /** Of a plan that is to be rolled, however slow the computer. */
    leastRounds: 14,
    /** The penalty on overbooking and the prices' step, in the first round and in the last. */
    stiffness: [0.014, 0.018],
    step: [0.015, 0.003],
    /** The operations in the sample of a huge shop, and the share of the time that goes to it. */
    sample: 6000,
    samplingShare: 0.25,
    /** The share of machines' time that is for sale, by lane, and of people's. The rest is lost in gaps. */
    usable: [0.92, 0.95, 0.89],
    usablePeople: 0.98,
    /** The part of a lone person's other half that is lost while they tend a machine. Larger teams lose less. */
    tendingLoss: 0.42,
    /** How full a load is. */
    loadFill: 0.8,
    /** When the plan is dispatched, a minute of changeover counts as much as being planned this many minutes later. */
    changeoverCost: 12,
    /** A minute by which a pin is missed weighs this much in the plan. */
    pinWeight: 300,
  },

  /** Where stock is scarce. */
  stock: {
    /** The rough plan counts an item that the shop makes at this many times. */
    counts: 60,
    /** The penalty on taking more than there is and the prices' step, as multiples of the machines'. */
    stiffness: 20,
    step: 22,
    /** From this many operations a rough plan is worth making for the sake of the pegging. */
    plansFrom: 40,
    /** A plan that is to be rolled gets these rounds, and settles on a pegging after this share of them. */
    rounds: 100,
    pegsAt: 0.7,
    /** Up to this many operations jobs trade stock, for this share of the time and these iterations an operation each. */
    tradesUpTo: 300,
    trading: 0.6,
    tradeEffort: 150,
  },

  moves: {
    /** The mix for an operation that drew another machine; the rest are swaps. On its own it shifts or swaps. */
    transfers: 0.28,
    runSwaps: 0.5,
    shifts: 0.55,
    /** The chance that a move goes on past one more operation. */
    reach: 0.42,
    /** How often a job's other steps follow as far as they can, and not just as far as they must. */
    eagerness: 0.65,
    longestRun: 12,
    /** How often a job's first step rushes the job. That can cross a weekend in one go. */
    rushes: 0.06,
    /** How often an assembly that is rushed takes its parts along. */
    withParts: 0.5,
    /** How often an operation that could change machines stays on its own. */
    stays: 0.25,
    /** The chance of a move for an operation whose delay costs less than this much a minute. */
    slackMoves: 0.2,
    slackPressure: 0.7,
    /** How far the forecast of a delay's cost is trusted; closed time often absorbs it. */
    delayTrust: 0.7,
    /** After this many operations a move is judged by its forecast, and each further one adds this much doubt. */
    patience: 15,
    doubt: 0.02,
    /** In a small shop every move spreads, so its patience is this over its operations. */
    smallPatience: 50_000,
  },

  cooling: {
    /** Up to this many operations, some coolings forget everything. */
    tiny: 30,
    /** The last temperature, and the most that one starts from. */
    cold: 0.03,
    hot: 4,
    /** The first temperature is this, times the root of the moves, over the operations. */
    heat: 0.5,
    /** In its place for a shop that has a rough plan, whose order more heat would forget. */
    plannedHeat: 0.45,
    /** Larger shops never get that hot. */
    plannedUpTo: 2500,
    /** By how many times it falls. */
    fall: 8,
    /** The most that a last cooling starts from, after others. */
    refining: 0.5,
    /** While work is made to finish sooner, and the moves for each operation. */
    polish: { from: 0.03, to: 0.0005 },
    polishEffort: 300,
  },

  kicks: {
    heat: 0.6,
    /** How many times over a favoured job counts. */
    favour: 3,
    /** The jobs that are favoured in turn, and the moves for each operation in a turn. As many again cool down. */
    turns: 3,
    sweepsATurn: 25,
    /** By how many units a kick may be worse, on average, and still be built on. */
    tolerance: 2,
    /** The most starts from campaigns, for the objective changeover. */
    campaigns: 200,
  },

  /** The tabu search towards targets, where machines are the only resource. */
  targets: {
    /** The sizes that it takes, the share of the time for rolls before it, and its share of the rest. */
    from: 30,
    upTo: 3000,
    afterRolls: 0.35,
    share: 0.85,
    /** The least and the most by which a job is asked to be sooner, and the share of that gain which each other may lose. */
    sooner: [0.1, 8],
    slip: 0.5,
    /** A walk ends after so many moves that bring it no nearer, or so many in all. An undone order is tabu for `tenure`. */
    patience: 60,
    mostMoves: 400,
    tenure: 5,
    /** The first temperature is `heat`, times the root of the moves, over the jobs, up to `hot`. It falls by so many times. */
    heat: 0.25,
    hot: 8,
    fall: 12,
    /** The iterations of the first cooling, and of a later one over the cube of the operations. */
    trial: 5000,
    effort: 0.03,
    /** A rise of so many temperatures is not worth noting. */
    hopeless: 5,
    /** No target lies beyond so many times the first makespan. */
    horizon: 4,
  },

  /** One roll after another. Efforts are in iterations for each operation. */
  rolls: {
    /** Below this many operations a floor's whole list is annealed instead. */
    from: 60,
    /** The plan's rounds, the most of the time that it gets, and its slots times the operations. */
    rounds: 40,
    planShare: 0.22,
    slotsInAll: 1_200_000,
    /** On a floor, in place of those of `prices`. */
    stiffness: [0.011, 0.011],
    step: [0.02, 0.003],
    /** The share of machines' time that is for sale, by lane. Steps that stand lose more of it. */
    usable: [0.85, 0.87, 0.9, 0.82],
    /** The first roll's effort. With less than the second in all, it is the only roll. */
    firstEffort: 15,
    effortForTwo: 120,
    hastyEffort: 4,
    /** Each later one gets this, times the whole effort to this power. */
    effort: 14,
    thoroughness: 0.35,
    /** What is too little for a roll, and what the kernel takes to time one. */
    leastEffort: 8,
    timingEffort: 3.5,
    /** A roll that would take more than this share of the time left takes it all. */
    lastTurn: 0.6,
    /** After a first roll that gives no valid schedule, a floor's list search gets this share. */
    descentShare: 0.5,
    /** For this share of the time rolls start afresh. Then they keep ever more of the best, up to this share. */
    afresh: 0.5,
    mostKept: 0.6,
    /** Up to this many operations, the best schedule is also annealed whole. */
    wholeUpTo: 600,
  },

  roll: {
    /** A window holds this many operations a machine; in a small shop this many in all, up to this many a machine. */
    width: 1.2,
    usualWidth: 38,
    mostDepth: 6,
    /** It moves on by its own width in this many strides. */
    strides: 4,
    /** How long before a window's first start a step may still be put. */
    lookBack: 0.5,
    /** The steps that are annealed together. */
    cell: 11,
    /** A window's first and last temperature, and the rise in cost at which a move is given up half timed. */
    hot: 0.18,
    cold: 0.01,
    hopeless: 2,
    /** The rest is planned again this many times in a roll, in so many rounds each, as at this share of a plan's way. */
    replans: 26,
    replanRounds: 1,
    replanProgress: 0.85,
    /** The new plan begins this many strides into the window. */
    replanAhead: 1.3,
    /** Planning again is left out while the roll is behind its time by more than this share. */
    mostBehind: 0.15,
    /** The rounds before each roll but the first. */
    roundsAgain: 6,
    /** How long work waits for the least needed person, in place of the most needed. In eighths of a minute. */
    needWait: 220,
  },

  /** The same where all of a schedule is the window. */
  whole: { cell: 5, hot: 0.2, cold: 0.02 },

  /** What a window pays. */
  tariff: {
    /** How much of the plan's prices, and how much of that in the last window. */
    priceWeight: 0.85,
    lastWorth: 0.2,
    /** The prices are those up to this many of its lengths beyond it. */
    ahead: 1.5,
    /** The least price, as a share of a person's mean and outright; and a machine's, as a multiple of that. */
    leastPrice: 0.3,
    basePrice: 0.2,
    machineWeight: 1.3,
    /** How much longer than planned a job's later steps are taken to wait, each. */
    lag: 0.18,
  },

  /** The engine's own values. */
  mix: {
    /** When the window is filled, being planned a minute later counts as starting this much later. */
    rankWeight: 1.5,
    /** A minute of changeover counts as being planned this much later. */
    changeoverCost: 4,
    /** How many of a queue are tried. */
    shortlist: 6,
    /** The share of a window in which cells begin, that of a cell in which moves do, and the moves at each place. */
    front: 0.85,
    cellFront: 0.9,
    tries: 2,
    /** How long work waits for its favoured person, for one who tends a machine, and for the one who is there. In eighths of a minute. */
    favourWait: 64,
    packWait: 400,
    stayWait: 8,
    /** How far a part trusts the plan on when the other parts of its assembly come. */
    siblingTrust: 0.85,
  },

  /** The moves in a list, and in a cell. */
  listMoves: {
    /** The mix; the rest pull a rival in front or push the operation behind one. */
    machineMoves: 0.15,
    standMoves: 0.1,
    personMoves: 0.1,
    swaps: 0.3,
    /** How often the rival is on the same machine, and the chances of passing one more there and anywhere. */
    sameMachine: 0.3,
    machineReach: 0.4,
    reach: 0.8,
    /** How often a moved operation also draws a machine, and how often its job's later steps move as far. */
    newMachine: 0.3,
    wholeJobs: 0.15,
  },

  /** Where a whole list is annealed. */
  list: {
    /** Each place gets about this share of the time that timing all takes. */
    effortAPlace: 0.4,
    /** The rise in cost at which a move is given up half timed, and about how far it gets at most. */
    hopeless: 20,
    usualPlacings: 300,
    /** The first temperature of a descent, and the rise at which it gives a move up. */
    descentHeat: 0.05,
    descentHopeless: 2,
  },

  /** A replan's calm pass, where machines are the only resource. */
  calm: {
    /** The share of moves that put an operation back. */
    putBack: 0.3,
    /** The first price of a moved operation from the old sequence, and that descent's share; and the price from the calmest. */
    followedPrice: 10,
    followedShare: 0.7,
    calmestPrice: 0.3,
    /** In moved operations. */
    cooling: { from: 0.3, to: 0.08 },
    /** Over one cooling the price of a moved operation can change by this power of e. */
    priceRange: 25,
    /** A small shop is calm after this many sweeps for each operation, long before its time is up. */
    enoughSweeps: 40,
  },

  /** The calm pass on a floor. */
  calmRolls: {
    planRounds: 100,
    /** So many rolls at most, and no more than make this many operations in all. */
    mostRolls: 6,
    operations: 6000,
    /** What a moved operation costs in the first roll, and by what that is multiplied or divided after each. */
    firstPrice: 0.6,
    priceStep: 4,
    /** A small shop is calm after this effort, long before its time is up. */
    enough: 300,
  },
};

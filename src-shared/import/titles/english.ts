import type { Names } from './words.ts';

/** English, with the field names of ERP systems and the symbols of textbooks. */
export const ENGLISH: Names = {
  job: `job jobnum jobid prodorder productionorder manufacturingorder mo aufnr workorder wo shoporder worksorder caseid mfgorder
    joborder jobcard order workordername jobs jobname traveler traveller jobmachine jobsmachines machinejob machinesjobs ~salesorder ~so ~reference ~id ~name ~lot ~batch ~project ~task ~activity ~j`,
  assembly: 'assemblyseq assemblysequence asmseq =asm',
  part: `part partnum item productionitem itemtomanufacture product sourceno matnr sku =pn article finishedgood
    ~material`,
  'part-description': `partdescription partdesc partname itemdescription itemdesc itemname productdescription productname
    jobdescription jobdesc orderdescription materialdescription maktx`,
  customer: 'customer customername client custid cust clientname',
  quantity: `quantity qty estrequiredqty makequantity makeqty orderqty
    orderquantity jobqty jobquantity prodqty qtytomanufacture quantitytoproduce qtytomake requiredqty qtyordered
    quantityordered qtyrequired gamng lotsize lotqty batchsize batchqty ordersize =pieces =pcs =units numberofpieces
    numberofparts noofparts =demand ~parts ~amount ~count ~volume`,
  release: `release releasedate releasetime earlieststart earlieststartdate earlieststarttime notbefore readydate
    readytime arrival arrivaltime arrivaldate availablefrom duestart windowstart rj ri ~r`,
  'material-due': `materialdue materialduedate matlduedate mtlduedate materialdate materialarrival materialarrivaldate
    materialavailable materialavailabledate materialready materialreadydate materialeta materialexpected
    materialdeliverydate`,
  due: `due duedate reqduedate jobduedate orderduedate datedue dueby duetime dueend windowend promiseddate promisedate promised deadline
    requireddate daterequired reqby requiredby needby neededby neededon needbydate needdate dateneeded deliverydate expecteddeliverydate shipdate
    shipby reqdate requestdate untildue duein gltrp basicfinishdate plannedenddate requesteddate wantdate targetdate commitdate dispatchdate =delivery dd dj di ~d
    ~eta ~required ~needed ~target ~promise`,
  priority: 'priority prio urgency schedcode =rush =hot',
  weight: '=weight importance priorityweight jobweight tardinessweight tardinesspenalty wj wi ~w ~penalty',
  value: '=value ordervalue jobvalue totalprice',
  after:
    'afterjobs =after =predecessors =dependson =predecessor precedence prerequisite prerequisites prerequisitetask',
  makes: 'makesitem',
  hold: 'onhold =hold',
  'job-status': 'jobstatus orderstatus workorderstatus wostatus mostatus jobheadstatus',
  'job-closed': 'jobclosed jobcomplete =closed',

  step: `step sequence seq oprseq opseq operationseq operationsequence operationno operationnumber operationid opno opnum
    opnr opid vornr operationorder steporder taskorder routingstep operation op oper opr oprn =activity task phase =stage
    ~position ~pos ~order`,
  description: `opdesc operationdescription opdescription stepdescription operationname opname stepname taskname
    processname ltxa1 operationshorttext =description =desc operationservice =process operationtype opcode operationcode`,
  machine: `machine machinename machinecenter resourceid resource workstation station equipment eqp eqpt mc mach m arbpl
    requiredmachine assignedmachine ~line ~workcell ~post`,
  machines: `eligiblemachines eligiblemachine alternativemachines alternativemachine alternatemachines alternatemachine
    altmachine compatiblemachines allowedmachines possiblemachines candidatemachines capablemachines machineoptions
    machinelist eligibleresources alternateresource canrunon runson =eligible =machines`,
  'work-center': `workcenter workcentre workctr workcntr wkctr wc wcvendor resourcegrp resourcegroup workstationtype
    machinegroup machinetype resourcetype workcentername machineclass workcenters workcentres`,
  'machine-count': `numberofmachines noofmachines nummachines nmachines machinecount machineqty machinequantity
    qtymachines parallelmachines machinesavailable =machines`,
  vendor: 'vendor vendorname supplier subcontractor outsideprocessor',
  setup:
    'setup setuptime estsethours =set =su =changeover changeovertime makeready preptime setupduration moldchange mouldchange diechange',
  run: `run runtime processingtime processing processtime proctime machinetime machiningtime operationtime optime
    runningtime productiontime worktime bursttime =duration =time =times processingtimes =durations pt pj pij pi t ~p`,
  'run-lot': 'estrunhrs estrunhours estprodhours expectedduration timeinmins',
  'run-per-piece': 'cycletime cycle ct piecetime unittime takttime smv',
  rate: 'runrate productionrate pph uph =throughput',
  total: 'esttotalhrs esttotalhours totaltime totalhours totalhrs totalminutes totalduration setuprun setupandrun',
  standard: 'prodstandard productionstandard runstandard ~standard ~run',
  'standard-format': 'stdformat standardformat runmethod',
  'base-quantity':
    'basequantity baseqty bmsch perqty timebasis stdbasis referencequantity referenceqty refqty basisqty basisquantity baselot =per',
  cavities: `cavities cavity cavitation =cav =cavs piecesperload partsperload piecesperbatch qtyperload numberup =up =impressions`,
  efficiency: 'efficiency efficiencyfactor efficiencypct =eff oee speedfactor performancefactor =performance',
  teardown: 'teardown teardowntime cleanup cleanuptime cleandown',
  wait: `wait waittime waitingtime movetime move leaddays leadtime =lead turnaround turnaroundtime daysout outsidedays transporttime transfertime
    coolingtime`,
  unit: 'timeunit timeuom',
  family: 'family setupfamily setupgroup changeoverfamily changeovergroup',
  uninterrupted: 'uninterrupted',
  'attend-setup': 'attendsetup setupattendance setupattended',
  'attend-run': 'attendrun runattendance runattended =attendance =attended',
  tools: '=tools =tool =tooling =fixture =fixtures =die =mold =mould =jig toolsneeded toolsrequired requiredtools',
  'send-ahead': 'sendahead sendaheadqty sendaheadquantity transferbatch transferqty overlapqty',
  'step-quantity': 'stepquantity runqty mgvrg operationquantity operationqty opqty stepqty inputquantity',
  'after-steps':
    'aftersteps blockedbyoperation blockedby predecessoroperation predecessorstep predecessorop predecessorops',
  split: 'sublots numberofsublots noofsublots splits numberofsplits',
  crew: 'crewsize prodcrewsize operatorsrequired operatorsneeded numberofoperators noofoperators workersrequired peoplerequired manpower =crew',
  note: 'noteforoperator',
  scrapped:
    'piecesscrapped qtyscrapped scrappedqty scrapqty quantityscrapped scrapquantity scrappedquantity actscrapqty rejectedqty qtyrejected',
  size: 'sizeinload loadsize',
  'step-release': 'steprelease',
  status: 'routingstatus operationstatus opstatus stepstatus joboperationstatus systemstatus =status =state',
  complete: 'opcomplete operationcomplete =complete =completed =done',
  'running-on': 'runningon',
  'pieces-done': `piecesdone pcsdone pcscompleted piecescompleted partsdone qtycompleted completedqty completedquantity quantitycompleted qtycomplete qtydone
    donequantity actrunqty quantityproduced qtyproduced producedqty finishedquantity goodqty confirmedyield lmnga`,
  sent: 'sentdate datesent senton senttovendor sentout shippedtovendor vendorshipdate dateout =sent',
  back: `backon dueback expectedback expectedreturn expectedreturndate returndate returndue vendorduedate vendordue
    vendorpromisedate poduedate podue backfromvendor =back`,
  'pinned-to': 'pinnedto',
  'pinned-at': 'pinnedat',
  'given-to': 'givento',
  own: `notes note remarks remark comments comment instructions drawing dwg revision rev location =bin ~material materials
    rawmaterial mtl matl component po purchaseorder customerpo salesorder`,

  route: 'bom route routing routings machinesequence machineorder',
  name: '=name =id =code fullname',
  person: 'person people operator operators employee employeename operatorname worker staff technician machinist',
  calendar: 'calendar shift shifts shiftpattern =schedule workinghours',
  days: '=days workdays weekdays workingdays =day',
  from: '=from start starttime startdate begin firstday ~date',
  to: '=to end endtime enddate until finish lastday',
  runs: '=runs =run canrun operates skills skill qualifications qualifiedon trainedon',
  sets: '=sets canset setsup cansetup',
  count: '=count copies onhand =available',
  capacity: 'loadcapacity batchcapacity ovencapacity maxload',
  department: 'department dept =area',
  other: `actual act next previous prev parent rate speed qtyper cost costs price wage hourlyrate laborrate burden usd eur profit revenue margin
    scrap scrapped rejected shipped variance percent pct created entered modified updated printed orderdate date
    completion tardiness lateness slack flowtime makespan idle late kg lbs mm length width height thickness diameter
    type class category group color colour email phone address line index row level mtbf mttr energy power age total sum
    average mean max maximum deviation utilization utilisation ontime itemov tonnage inventory stock week year queue
    arrivalorder arrivalsequence releaseorder releasesequence customerleadtime partleadtime itemleadtime jobleadtime orderleadtime mfgleadtime manufacturingleadtime`,
};

/** What machines and stages are called, by how their names begin. */
export const PROCESSES = `anneal anodi assem bake bench bend blast bor braz broach cast check clean cmm cnc coat cure cut
  deburr drill dry dye edm engrav etch extru fab fill finish fold forg form furnace glu grind harden heat hmc hone insp
  iron kit label lam lap laser lathe mill mix mold mould oven pack paint plane(?![aj]) plat polish prep press print punch qa qc
  ream rinse robot roll sand saw sew shap shear ship solder sort stamp stitch tap test trim turn vmc wash weld wrap
  bohr dreh fras lack montag montaj pruf sag schleif schweiss stanz verpack cort costur torn fres fraise talad pint sold lij ensam
  empa embal tour perca soud peint decoup tagli salda vernic fora tok frez spaw ciec wierc szlif zaag zag draai frees
  lass boor 车 铣 钻 磨 刨 焊 切 旋盤 フライス 研 溶接 塗装 組立 装配 検査 检验`;

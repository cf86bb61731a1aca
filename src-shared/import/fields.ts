import type { ColumnKind } from '../plan/sheets.ts';

export interface Field {
  title: string;
  kind: ColumnKind;
  of: 'job' | 'step';
  /** The column of the Jobs or Routings sheet that it fills. */
  cell?: string;
  /** Titles met in real files, without case, spaces or accents. Where a file has several, the earlier one wins. */
  names: string;
}

const field =
  (of: Field['of']) =>
  (title: string, kind: ColumnKind, cell: string | undefined, names: string): Field => ({
    title,
    kind,
    of,
    cell,
    names,
  });
const [job, step] = [field('job'), field('step')];

const fields = {
  job: job(
    'Job',
    'text',
    'id',
    `job jobnum jobno jobnumber jobnr jobid prodorderno prodorder productionorder productionorderno
    productionordernumber manufacturingorder mo fanr fertigungsauftrag fertigungsauftragsnr aufnr auftrag auftragsnr
    auftragsnummer workorder workorderno workordernumber workorderid wo wono wonumber shoporder order orderno
    ordernumber ordernr orderid jobs jobname ordredefabrication of ordre commande orden ordendetrabajo pedido commessa
    ordine ordem zlecenie заказ 工单 工单号 订单 订单号 製造指図 作業指示 작업지시`,
  ),
  assembly: job('Assembly number', 'text', undefined, 'assemblyseq assemblysequence asmseq asm'),
  part: job(
    'Part',
    'text',
    'part',
    `part partnumber partnum partno partid item itemno itemnumber itemcode productionitem itemtomanufacture product
    sourceno artikel artikelnr artikelnummer herkunftsnr materialnummer matnr teil teilenummer partname article
    articulo articolo material изделие деталь 产品 品目`,
  ),
  customer: job(
    'Customer',
    'text',
    'customer',
    'customer customername client custid customerid customerno kunde kundenname debitor cliente клиент 客户',
  ),
  quantity: job(
    'Quantity',
    'number',
    'quantity',
    `quantity qty runqty estrequiredqty vorgangsmenge mgvrg operationquantity inputquantity makequantity makeqty
    orderqty orderquantity jobqty prodqty qtytomanufacture quantitytoproduce requiredqty menge auftragsmenge sollmenge
    gamng stuckzahl losgrosse lotsize pieces pcs quantite qte cantidad quantita quantidade ilosc количество 数量 수량`,
  ),
  release: job(
    'Release',
    'moment',
    'release',
    'release releasedate releasetime earlieststart notbefore readydate readytime arrival arrivaltime fruhesterstart',
  ),
  due: job(
    'Due',
    'moment',
    'due',
    `due duedate reqduedate jobduedate orderduedate datedue dueby duetime promiseddate promisedate promised deadline
    requireddate needby needdate deliverydate expecteddeliverydate shipdate falligkeitsdatum falligkeit fallig falligam
    liefertermin lieferdatum termin endtermin eckendtermin eckende gltrp basicfinishdate plannedenddate echeance
    datedecheance datedelivraison delai fechadeentrega fechaentrega vencimiento scadenza prazo срок 交期 交货期 納期 납기`,
  ),
  weight: job('Weight', 'number', 'weight', 'weight importance gewichtung'),
  value: job('Value', 'number', 'value', 'value ordervalue jobvalue totalprice auftragswert wert'),
  after: job('After jobs', 'names', 'after', 'afterjobs after predecessors dependson vorganger'),
  'job-status': job(
    'Job status',
    'text',
    undefined,
    'jobstatus orderstatus workorderstatus mostatus auftragsstatus jobheadstatus',
  ),
  'job-closed': job('Job closed (yes/no)', 'flag', undefined, 'jobclosed jobcomplete closed'),

  step: step(
    'Step',
    'number',
    'seq',
    `step stepno stepnumber sequence seq seqno sequenceid sequenceno sequencenumber oprseq opseq operationseq
    operationno operationnumber operationid opno opnum opnr opid vornr vorgang vorgangsnr vorgangsnummer arbeitsgangnr arbeitsgangnummer
    agnr arbeitsgang ag schritt operation op oper activity task phase etape paso operacion fase operacja операция
    工序号 工序 工程 공정`,
  ),
  description: step(
    'Description',
    'text',
    'name',
    `opdesc operationdescription opdescription stepdescription operationname stepname kurztextvorgang ltxa1
    vorgangstext operationshorttext description desc beschreibung kurztext bezeichnung designation descripcion
    descrizione operationservice process opcode operationcode описание 描述`,
  ),
  machine: step(
    'Machine',
    'machines',
    'on',
    `machine machineid machineno machinename machinecenterno resourceid resource workstation station equipment mc m
    arbeitsplatz arbeitsplatznr arbpl maschine ressource maquina macchina maszyna станок оборудование 机器 设备 設備 機械 설비`,
  ),
  'work-center': step(
    'Work center',
    'text',
    undefined,
    `workcenter workcentre workcenterno workcentreno workcenterid workcentername workctr wc wcvendor resourcegrpid
    resourcegroup resourcegroupid workstationtype machinegroup arbeitsplatzgruppennr arbeitsplatzgruppe
    maschinengruppe postedecharge postedetravail centrodetrabajo centrodilavoro рабочийцентр 工作中心`,
  ),
  vendor: step('Vendor', 'text', undefined, 'vendor vendorid vendorname supplier subcontractor lieferant kreditor'),
  setup: step(
    'Setup',
    'minutes',
    'setup',
    'setup setuptime estsethours set rustzeit rusten rust tr reglage tempsdereglage preparacion наладка 准备时间',
  ),
  run: step(
    'Run time',
    'minutes',
    undefined,
    `run runtime bearbeitungszeit bearbeitung processingtime processing processtime machinetime machiningtime
    operationtime optime duration time laufzeit maschinenzeit dauer zeit duree temps tiempo duracion tempo durata czas
    t время 加工时间 工时 时间 時間 시간`,
  ),
  'run-lot': step(
    'Run (lot)',
    'minutes',
    'run',
    'estrunhrs estrunhours estprodhours expectedduration timeinmins erwartetedauer',
  ),
  'run-per-piece': step('Run per piece', 'minutes', 'runPerPiece', 'cycletime cycle stuckzeit taktzeit te piecetime'),
  total: step('Setup and run together', 'minutes', undefined, 'esttotalhrs totaltime totalhours totalhrs gesamtzeit'),
  wait: step(
    'Wait',
    'minutes',
    'wait',
    'wait waittime movetime move leaddays leadtime lead daysout transporttime wartezeit transportzeit liegezeit',
  ),
  unit: step('Time unit', 'text', undefined, 'timeunit zeiteinheit'),
  family: step('Family', 'text', 'family', 'family setupfamily setupgroup rustgruppe familie'),
  uninterrupted: step('Uninterrupted', 'flag', 'uninterrupted', 'uninterrupted'),
  'step-release': step('Step release', 'moment', 'release', 'steprelease'),
  status: step(
    'Status',
    'text',
    'status',
    `routingstatus operationstatus opstatus stepstatus joboperationstatus arbeitsplanstatus systemstatus status state
    statut estado stato статус 状态`,
  ),
  complete: step('Step done (yes/no)', 'flag', undefined, 'opcomplete operationcomplete complete completed done'),
  'running-on': step('Running on', 'text', 'machine', 'runningon'),
  'pieces-done': step(
    'Pieces done',
    'number',
    'doneQuantity',
    `piecesdone qtycompleted completedqty completedquantity quantitycompleted qtycomplete qtydone donequantity actrunqty
    quantityproduced finishedquantity gutmenge ruckgemeldetemenge lmnga`,
  ),
  'pinned-to': step('Pinned to', 'text', 'pinMachine', 'pinnedto'),
  'pinned-at': step('Pinned at', 'moment', 'pinStart', 'pinnedat'),
  'machine-time': step('Time on this machine', 'minutes', undefined, ''),
};

export type FieldName = keyof typeof fields;
/** What a column of a table of jobs or steps can mean. */
export const FIELDS: Record<FieldName, Field> = fields;

// Descriptions of the fields whose name and schema do not say enough.
const PLACE_ID = 'TERYT codes: `city#street#number#flat`, such as `937474#11937#125#12`. A house has an empty flat.';
const codes = (what: string) => `${what} \`mwdk explain CODE\` describes a code.`;

/** Each entry has a pattern for the names of schemas, and descriptions by field. The first that has the field applies. */
export const FIELD_DESCRIPTIONS: readonly (readonly [schema: RegExp, fields: Readonly<Record<string, string>>])[] = [
  [/^GivenDocument/, { state: 'Default `completed`.', type: 'The code of a document type. Default `PZO`.' }],
  [
    /^Given/,
    {
      state: 'A state of the lifecycle, such as `pending.rtn`. Default `inprogress`.',
      process: 'Default `newLine`.',
      type: 'Default `fault`.',
      operator: "The owner. Default: the world's first operator.",
      place: `${PLACE_ID} Default: an unused flat.`,
      products: 'The products other than ACCESS. `mwdk catalog` lists them.',
      linkId: 'The line that it concerns. Default: a newly installed one.',
      visit: 'False for work that needs no technician.',
      moves: 'By event, the fields to send with it: `{ "technicalFailure": { "code": "2013" } }`.',
      machine: 'The name of a lifecycle, such as `productOrder` or `faultTicket`.',
      events: 'The events in order, starting from the initial state.',
      id: 'A resource that you have created. Default: a new order or ticket.',
    },
  ],
  [
    /^Simulator/,
    {
      by: 'An ISO 8601 duration, such as `P2D`.',
      operation: 'Such as `POST productOrder`.',
      times: 'How often it fires. Default 1.',
      chance: 'The share of matches on which it fires: a number above 0, up to 1.',
      ms: 'Real milliseconds: a number, or `[least, most]`.',
      seconds: 'Simulated seconds: a number, or `[least, most]`.',
    },
  ],
  [
    /Place(Ref|TerytAddress)?$/,
    {
      id: PLACE_ID,
      cityCode: 'The TERYT code of the town (SIMC).',
      streetCode: 'The TERYT code of the street (ULIC).',
    },
  ],
  [/(?<!WorkOrder.*)RelatedParty$/, { id: "For an operator: its UKE id. The `owner` must be the request's sender." }],
  [/Person$/, { number: 'A telephone number.' }],
  [/(?<!Document|Test)Specification$/, { id: 'The id of a specification. `mwdk catalog` lists those of products.' }],
  [/^ProductOrder.*Offering$/, { id: 'The offering that the qualification returned for this item.' }],
  [/^ProductOrder.*Qualification$/, { qualificationItemId: "The id of the qualification's item for this product." }],
  [
    /^ProductOfferingQualification/,
    {
      productOfferingQualificationItem:
        'One item for ACCESS, with the place or the `linkId`, and one for each other product.',
      productOfferingQualificationCharacteristic:
        'What is known of the address, such as `maxSpeed` and `opticalOutlet`.',
      qualificationItemRelationship: 'The items that this one relies on, by their ids in this qualification.',
      qualificationResult: '`qualified` if every item is.',
      expectedActivationDate: 'When the service should start.',
      expirationDate: 'An order cannot use the qualification after this.',
    },
  ],
  [
    /^(SearchTimeSlot|Appointment)(Create|Update)?$/,
    {
      relatedEntity:
        'What the visit is for: ACCESS with its `technology`, the broadband product, and the order if there is one.',
      requestedTimeSlot: 'The range to search. It must not start in the past.',
      availableTimeSlot: 'The free slots, earliest first.',
      validFor: 'A slot exactly as a search has offered it. `mwdk calendar` shows the days that can be booked.',
    },
  ],
  [
    /^ProductOrder/,
    {
      orderItem:
        'One line for each product that is added, changed or removed. In a PATCH, a line is found by its `id`.',
      appointment: 'The booked visit at which a technician does the work of this line.',
      qualification: 'The qualification that has checked this product.',
      orderItemRelationship: 'Relations to other lines of this order, by their ids.',
      productRelationship: 'Relations to products that are already installed.',
      requestedCompletionDate: 'The date of work that needs no visit.',
      productOrderCharacteristic: 'Options of the whole order, such as `additionalCategory` and `deactivationType`.',
      documents: 'Documents that are `completed`. An order that adds equipment, such as a CPE, needs one.',
      relatedParty: 'The `owner` and the `customer`, and in a migration the `donor`.',
      additionalState: codes('Why the order is rejected (an NWF code) or pending (such as an RTN code).'),
    },
  ],
  [
    /^ProductOrderUpdate$/,
    { state: '`inprogress` resumes a pending order or accepts its estimate. `cancelled` gives it up.' },
  ],
  [/^Product$/, { id: 'The id of an ACCESS product is also the id of its link.' }],
  [/^Cancel/, { cancelReasonCode: codes('Why you cancel.'), exitCode: codes('How the task ended.') }],
  [
    /^TroubleTicketUpdate$/,
    {
      status: 'For a resolved fault, `closed` confirms the repair and `inprogress` refuses it.',
      note: 'All earlier notes, and then the new one.',
    },
  ],
  [
    /^TroubleTicket/,
    {
      relatedEntity: "The products that it concerns. A link's id is the id of its ACCESS product.",
      symptom: codes('What is wrong.'),
      reason: codes('The subject of a complaint.'),
      additionalState: codes('The detail of the status, such as the cause of a rejection.'),
      locationAvailabilityDates:
        'When the customer is at home: all day, after a confirmation, or between two times such as `09:00`.',
      lowerOptionAcceptance: 'Whether a repair may lower the speed of the line.',
      creationDateOA: "When the operator's own systems recorded the fault.",
      pduId: 'The access point (PDU) that is affected. A line has it as the characteristic `idPdu`.',
      appointmentTimeSlot: "The slot in which your technician meets the provider's.",
      attachment: 'References to attachments, not to their documents.',
    },
  ],
  [
    /^ServiceTest/,
    {
      testSpecification: 'The test: `TEST_GPON`, `GET_TRAFFIC`, `TEST_COMPLEX` or `CHECK_IMPACT`.',
      relatedProduct: 'The installed product to test.',
    },
  ],
  [/^WorkOrder/, { externalId: 'The `externalId` of your order or ticket.' }],
  [
    /^Document/,
    {
      documentSpecification:
        'Its id is the type of the document, such as `PZO`. The type limits the format and the size.',
    },
  ],
  [
    /^UpdateTableTask/,
    { tableType: 'Which table the CSV file holds.', reportUrl: 'Where the result of each row can be read.' },
  ],
  [
    /^(ServiceOrder(Create|Receipt)|NotificationCreateEventServiceOrder)$/,
    { externalId: "The network owner's id of the service order. Repeat it in the answer and in the result." },
  ],
  [/^(ProductOrder|Appointment|TroubleTicket)/, { externalId: 'Your own id.' }],
  [
    /Product$/,
    { characteristic: 'Names and values, such as `serviceOption`. `mwdk catalog` lists those of each product.' },
  ],
  [
    /./,
    {
      '@type': "The name of the object's type. Send the example's, or a subtype with `@baseType`.",
      '@baseType': 'The type that `@type` extends.',
      '@referredType': 'The type of the resource that this reference points to.',
    },
  ],
];

export const describeField = (schema: string, field: string): string | undefined =>
  FIELD_DESCRIPTIONS.find(([pattern, fields]) => Object.hasOwn(fields, field) && pattern.test(schema))?.[1][field];

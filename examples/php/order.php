<?php
// Orders a new line, makes its installation fail, and resumes the order with a new visit.
// Usage: php order.php [URL of mwdk serve]
declare(strict_types=1);

define('BASE_URL', $argv[1] ?? 'http://127.0.0.1:8646');
const OPERATOR = '4';
const APPOINTMENTS = '/appointmentManagement/v2';
const ORDERS = '/productOrderManagement/v2/productOrder';

/** Returns the body of the answer, and sets $etag. The charset is required: without it the service answers 415. */
function call(string $method, string $path, ?array $body = null, ?string &$etag = null): array
{
    $type = $method === 'PATCH' ? 'application/merge-patch+json' : 'application/json';
    $headers = ['TMF_REQUEST_SENDER: ' . OPERATOR, "Content-Type: $type; charset=UTF-8"];
    if ($method === 'PATCH') $headers[] = "If-Match: $etag";
    $content = $body === null ? '' : json_encode($body, JSON_THROW_ON_ERROR);
    $request = ['method' => $method, 'header' => $headers, 'content' => $content, 'ignore_errors' => true];
    $stream = fopen(BASE_URL . $path, 'r', false, stream_context_create(['http' => $request]))
        ?: throw new RuntimeException('Nothing answers at ' . BASE_URL . '. Start mwdk serve.');
    $head = implode("\n", stream_get_meta_data($stream)['wrapper_data']);
    $answer = stream_get_contents($stream);
    if (!preg_match('~^HTTP/\S+ 2~', $head)) throw new RuntimeException("$method $path is refused: $answer");
    $etag = preg_match('~^ETag: (.+)$~mi', $head, $found) ? $found[1] : null;
    return json_decode($answer, true, flags: JSON_THROW_ON_ERROR);
}

function reference(string $type, string $id): array
{
    return ['@referredType' => $type, 'id' => $id];
}

/** Books the first free slot, and returns a reference to the visit. A further visit for an order names that order. */
function bookVisit(array $place, DateTimeImmutable $now, ?string $orderId = null): array
{
    $product = ['@referredType' => 'Product', 'role' => 'requiredProductSpecification'];
    $visit = [
        'place' => $place,
        'relatedParty' => [reference('Organization', OPERATOR) + ['role' => 'owner', 'name' => 'Operator']],
        'relatedEntity' => [
            $product + ['productSpecification' => ['id' => 'ACCESS'], 'characteristic' => [['name' => 'technology', 'value' => 'FTTH']]],
            $product + ['productSpecification' => ['id' => 'BITSTREAML2']],
        ],
    ];
    $range = ['validFor' => ['startDateTime' => $now->modify('+1 day')->format(DATE_ATOM)]];
    $search = call('POST', APPOINTMENTS . '/searchTimeSlot', $visit + ['requestedTimeSlot' => $range]);
    if ($orderId !== null) $visit['relatedEntity'][] = reference('ProductOrder', $orderId);
    $slot = $search['availableTimeSlot'][0]['validFor'];
    $booking = ['@type' => 'WHAppointment', 'category' => 'productInstallation', 'validFor' => $slot];
    return reference('Appointment', call('POST', APPOINTMENTS . '/appointment', $booking + $visit)['id']);
}

/** Plays the network owner's back office. Only the simulator has /_sim. */
function backOffice(string $id, string $type, array $fields = []): void
{
    $order = call('POST', '/_sim/events', ['resource' => 'productOrder', 'id' => $id, 'type' => $type] + $fields);
    echo rtrim("$type: $order[state] " . ($order['additionalState']['code'] ?? '')), "\n";
}

$now = new DateTimeImmutable(call('GET', '/_sim/clock')['now']);
$owner = reference('Organization', OPERATOR) + ['role' => 'owner'];
$place = reference('TerytAddress', '937474#11937#125#14') + ['role' => 'installationAddress'];

// 1. Qualify. Each product has an item id, a specification, characteristics, and the item that it relies on.
$products = [
    ['1', 'ACCESS', ['technology' => 'FTTH'], null],
    ['2', 'BITSTREAML2', ['serviceOption' => '300M/50M', 'classOfService' => 'C3', 'pduType' => 'Ethernet'], '1'],
    ['3', 'ACCESS_TERMINAL', [], '1'],
];
$items = [];
foreach ($products as [$itemId, $specification, $values, $base]) {
    $product = ['@type' => 'Product', 'productSpecification' => reference('ProductSpecification', $specification)];
    foreach ($values as $name => $value)
        $product['characteristic'][] = ['@type' => 'ProductCharacteristic', 'name' => $name, 'value' => $value];
    $item = ['@type' => 'ProductOfferingQualificationItem', 'id' => $itemId, 'product' => $product];
    $item['expectedActivationDate'] = $now->modify('+21 days')->format(DATE_ATOM);
    if ($base === null) $item['product']['place'] = $place;
    else $item['qualificationItemRelationship'] = [['@type' => 'QualificationItemRelationship', 'id' => $base, 'type' => 'RELIES_ON']];
    $items[] = $item;
}
$qualification = call('POST', '/productOfferingQualificationManagement/v2/productOfferingQualification', [
    '@type' => 'WHProductOfferingQualification',
    'productOfferingQualificationSpecification' => reference('ProductOfferingQualificationSpecification', 'OFFERQUALIFICATION_001'),
    'relatedParty' => [$owner],
    'productOfferingQualificationItem' => $items,
]);
echo "qualification: $qualification[qualificationResult]\n";

// 2. Book a visit, and order each qualified item with the offering that the qualification names.
$visit = bookVisit($place, $now);
$lines = array_map(fn (array $item) => [
    '@type' => 'OrderItemV2',
    'id' => $item['id'],
    'action' => 'add',
    'quantity' => '1',
    'product' => $item['product'],
    'productOffering' => $item['productOffering'],
    'qualification' => reference('WHProductOfferingQualification', $qualification['id']) + ['qualificationItemId' => $item['id']],
    'appointment' => $visit,
    'orderItemRelationship' => array_map(
        fn (array $relation) => ['@type' => 'OrderItemRelationship'] + $relation,
        $item['qualificationItemRelationship'] ?? [],
    ),
], $qualification['productOfferingQualificationItem']);
['id' => $id, 'state' => $state] = call('POST', ORDERS, [
    '@type' => 'WHProductOrderV2',
    '@baseType' => 'ProductOrder',
    'category' => 'WHOLESALE',
    'externalId' => 'PHP-1',
    'productOrderSpecification' => reference('ProductOrderSpecification', 'FTTHORD_005'),
    'productOrderCharacteristic' => [['@type' => 'ProductOrderCharacteristic', 'name' => 'additionalCategory', 'value' => 'SIMPLE']],
    'relatedParty' => [$owner, ['@type' => 'Person', 'role' => 'customer', 'name' => 'Klient Testowy', 'number' => '+48500000000']],
    'orderItem' => $lines,
]);
echo "order: $state\n";

// 3. The order passes verification, and then its installation fails.
backOffice($id, 'verify');
backOffice($id, 'technicalFailure', ['code' => '2003']);

// 4. Resume it with a new visit. A PATCH needs the order's current ETag.
$visit = bookVisit($place, $now, $id);
$order = call('GET', ORDERS . "/$id", null, $etag);
$lines = array_map(fn (array $line) => ['id' => $line['id'], 'appointment' => $visit], $order['orderItem']);
$order = call('PATCH', ORDERS . "/$id", ['state' => 'inprogress', 'orderItem' => $lines], $etag);
echo "resume: $order[state]\n";
backOffice($id, 'complete');

@spec:geo#store-a-geometry
Feature: Store a geometry

  Rule: A geometry is stored under the hash of its EWKB

    Scenario: A polygon
      When alice has stored the POLYGON field, "POLYGON((5.66 51.97,5.67 51.97,5.67 51.98,5.66 51.97))"
      Then the response's URI is that of field under "geo"
      And the transaction emits "geo" with:
        | uri   | $fieldUri |
        | hash  | $field    |
        | type  | Polygon   |
        | first | true      |

    Scenario: Every other type, the ends of the range, and a polygon that crosses itself
      When alice has stored the POINT corner, "POINT(-180 90)"
      And alice has stored the LINE_STRING hedge, "LINESTRING(180 -90,0 0)"
      And alice has stored the MULTI_POINT trees, "MULTIPOINT(1 2,3 4)"
      And alice has stored the MULTI_LINE_STRING ditches, "MULTILINESTRING((1 2,3 4),(5 6,7 8))"
      And alice has stored the MULTI_POLYGON bow, "MULTIPOLYGON(((0 0,1 1,1 0,0 1,0 0)))"
      And "weft.geo.v1.Query/Geometries" is queried
      Then the answer has '{"pagination": {"total": 5}}'

    Scenario: Storing it again changes nothing
      Given alice has stored the POINT well, "POINT(1 2)"
      When bob has stored the POINT again, "POINT(1 2)"
      Then the transaction emits "geo" with:
        | uri   | $wellUri |
        | first | false    |
      When "weft.geo.v1.Query/Geometry" is queried with '{"id": "$well"}'
      Then the answer has '{"record": {"signer": "$alice", "height": "$wellHeight", "tx_hash": "$wellTx"}}'

  Rule: Anything else is refused with its reason

    Scenario: Other encodings
      Then each of these geometries from alice fails with "geo/2":
        | type  | geometry                                                     | reason                   |
        | POINT | 00 20000001 000010e6 3ff0000000000000 4000000000000000       | big-endian               |
        | POINT | 01 01000000 000000000000f03f 0000000000000040                | the SRID is missing      |
        | POINT | SRID=3857;POINT(1 2)                                         | the SRID is 3857         |
        | POINT | POINT Z (1 2 3)                                              | more than two dimensions |
        | POINT | 01 01000020 e6100000 0000000000000080 0000000000000040       | negative zero            |
        | POINT | 01 01000020 e6100000 000000000000f03f 0000000000000040 00 00 | trailing bytes: 2        |
        | POINT | 01 01000020 e6100000 000000000000f03f                        | end before the geometry  |
        | POINT | GEOMETRYCOLLECTION(POINT(1 2))                               | GeometryCollection       |

    Scenario: Shapes that cannot be
      Then each of these geometries from alice fails with "geo/2":
        | type          | geometry                                               | reason                              |
        | POINT         | 01 01000020 e6100000 000000000000f07f 0000000000000040 | not finite                          |
        | POINT         | POINT(180.00000000000003 0)                            | out of range                        |
        | POINT         | POINT(35.68 139.69)                                    | latitude and longitude look swapped |
        | LINE_STRING   | LINESTRING(1 2)                                        | at least 2 points                   |
        | POLYGON       | POLYGON((0 0,1 0,1 1,0 1))                             | an open ring                        |
        | POLYGON       | POLYGON((0 0,1 0,0 0))                                 | at least 4 points                   |
        | MULTI_POLYGON | MULTIPOLYGON EMPTY                                     | is empty                            |

    Scenario: A type that differs from the declared one
      Then each of these geometries from alice fails with "geo/3":
        | type        | geometry   | reason                                |
        | POLYGON     | POINT(1 2) | hold a Point, but Polygon is declared |
        | UNSPECIFIED | POINT(1 2) | no type is declared                   |

    Scenario: The most points, and one more
      When alice stores a line of 32768 points
      Then the transaction succeeds
      When alice stores a line of 32769 points
      Then the transaction fails with "geo/2"
      And the transaction's log contains "too many points"

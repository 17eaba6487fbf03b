@spec:geo#queries
Feature: Query geometries

  Background:
    Given alice has stored the POINT well, "POINT(5.66 51.97)"

  @spec:geo#identifiers
  Rule: An id is a hash or a URI

    Scenario: A geometry comes as GeoJSON too
      Then REST answers "/weft/geo/v1/geometry/$wellUri" with:
        """
        {"record": {"hash": "$wellUpper"}, "geojson": "{\"type\":\"Point\",\"coordinates\":[5.66,51.97]}"}
        """
      When "weft.geo.v1.Query/Geometries" is queried
      Then the answer has '{"records": [{"uri": "$wellUri", "type": "GEOMETRY_TYPE_POINT"}]}'

    Scenario: Neither, or one that names nothing
      Given other is the hash of "something else"
      When "weft.geo.v1.Query/Geometry" is queried with '{"id": "xrn://1/geo/1qqqqqqqq"}'
      Then the query fails with "sdk/18"
      And the query's log contains "invalid geometry id"
      When "weft.geo.v1.Query/Geometry" is queried with '{"id": "$other"}'
      Then the query fails with "sdk/22"
      And the query's log contains "no such geometry"

@spec:data#queries
Feature: Query data

  Background:
    Given alice has stored the graph claim:
      """
      <a:s> <a:p> <a:o> .
      """

  @spec:data#identifiers
  Rule: An id is a hash or a URI

    Scenario: Both find the graph
      When "weft.data.v1.Query/Graph" is queried with '{"id": "$claimUpper"}'
      Then the answer has '{"uri": "$claimUri"}'
      And REST answers "/weft/data/v1/graph/$claimUri" with:
        """
        {"ntriples": "<a:s> <a:p> <a:o> .\n"}
        """

    Scenario: Neither, or one that names nothing
      Given other is the hash of "something else"
      When "weft.data.v1.Query/Record" is queried with '{"id": "abc"}'
      Then the query fails with "sdk/18"
      And the query's log contains "invalid data id"
      When "weft.data.v1.Query/Anchors" is queried with '{"id": "$other"}'
      Then the query fails with "sdk/22"
      And the query's log contains "no such data"
      When "weft.data.v1.Query/Raw" is queried with '{"id": "$claim"}'
      Then the query fails with "sdk/22"
      And the query's log contains "no such data"

  Rule: Records are listed as of any height

    Scenario: The list now, and before the graph was stored
      When "weft.data.v1.Query/Records" is queried
      Then the answer has '{"records": [{"uri": "$claimUri"}], "pagination": {"total": 1}}'
      When "weft.data.v1.Query/Records" is queried at height 1 with "{}"
      Then the answer has '{"records": []}'
      When "weft.data.v1.Query/Params" is queried
      Then the answer has '{"params": {"max_raw_bytes": 262144}}'

Feature: Query protocols and results, before and after an export

  Background:
    Given alice has sent these messages:
      """
      [{"@type": "/weft.schema.v1.MsgDefine", "signers": ["$alice"], "owner": "$alice", "definitions": [
          {"name": "Sample", "class": {"required_properties": ["depth"]}}, {"name": "depth", "property": {"type": "INTEGER"}}]},
        {"@type": "/weft.data.v1.MsgStoreRaw", "signer": "$alice", "data": "aGVsbG8="},
        {"@type": "/weft.esp.v1.MsgRegisterVersion", "signers": ["$alice"], "curator": "$alice", "name": "soil",
          "version": "1", "verifiers": ["$bob"], "claim_class": "Sample"},
        {"@type": "/weft.esp.v1.MsgRegisterVersion", "signers": ["$alice"], "curator": "$alice", "name": "soil",
          "version": "1.1", "verifiers": ["$carol"]},
        {"@type": "/weft.esp.v1.MsgRegisterVersion", "signers": ["$alice"], "curator": "$alice", "name": "soils",
          "version": "1", "verifiers": ["$bob"]}]
      """
    And erin has stored the POLYGON north, "POLYGON((0 0,1 0,1 1,0 0))"
    And erin has stored the POLYGON south, "POLYGON((0 0,1 -1,1 0,0 0))"
    And erin has stored the claim soil:
      """
      :a a s:Sample; s:depth 30 .
      """
    And bob has reported $soil on $north under $alice/esp/soil/1
    And carol has reported $soil on $south under $alice/esp/soil/1.1
    And bob has reported $soil on $south under $alice/esp/soils/1

  @spec:esp#queries
  Rule: Results are found by protocol, verifier and geometry

    Scenario: Each list has its own results
      When "weft.esp.v1.Query/ResultsByProtocol" is queried with '{"protocol": "$alice/esp/soil"}'
      Then the answer has '{"results": [{"id": 1}, {"id": 2}]}'
      When "weft.esp.v1.Query/ResultsByProtocol" is queried with '{"protocol": "$alice/esp/soil/1"}'
      Then the answer has '{"results": [{"id": 1}]}'
      When "weft.esp.v1.Query/ResultsByVerifier" is queried with '{"verifier": "$bob"}'
      Then the answer has '{"results": [{"id": 1}, {"id": 3}]}'
      When "weft.esp.v1.Query/ResultsByGeometry" is queried with '{"geometry": "$southUri"}'
      Then the answer has '{"results": [{"id": 2}, {"id": 3}]}'
      When "weft.esp.v1.Query/Results" is queried with '{"pagination": {"limit": 1, "reverse": true}}'
      Then the answer has '{"results": [{"id": 3}]}'
      When "weft.esp.v1.Query/Versions" is queried with '{"curator": "$alice"}'
      Then the answer has '{"versions": [{"version": "1"}, {"version": "1.1"}, {"name": "soils"}]}'
      When "weft.esp.v1.Query/Versions" is queried with '{"curator": "$bob"}'
      Then the answer has '{"versions": []}'

    Scenario: One result or version, and ones that do not exist
      Then REST answers "/weft/esp/v1/result/$alice/esp/soil/1.1+2/result/2" with:
        """
        {"result": {"verifier": "$carol", "geometry": "$southUri", "claim": "$soilUri"}}
        """
      When "weft.esp.v1.Query/Result" is queried with '{"id": "4"}'
      Then the query fails with "sdk/22"
      And the query's log contains "no such result"
      When "weft.esp.v1.Query/Version" is queried with '{"uri": "$alice/esp/soil"}'
      Then the query fails with "sdk/22"
      And the query's log contains "no such protocol version"
      When "weft.esp.v1.Query/ResultsByProtocol" is queried with '{"protocol": "$alice/esp/water"}'
      Then the query fails with "sdk/22"
      And the query's log contains "no such protocol version"

  @spec:data#genesis @spec:geo#genesis @spec:schema#genesis @spec:esp#genesis
  Rule: An export keeps everything, and an import checks it

    Scenario: URIs, counters and capabilities survive
      Given note is the hash of "hello"
      When the chain is exported and imported
      And bob reports $soilUri on $northUri under $alice/esp/soil/1+2
      Then the transaction emits "esp_result" with:
        | id | 4 |
      When "weft.esp.v1.Query/ResultsByGeometry" is queried with '{"geometry": "$north"}'
      Then the answer has '{"results": [{"id": 1}, {"id": 4}]}'
      When "weft.data.v1.Query/Anchors" is queried with '{"id": "$soil"}'
      Then the answer has '{"anchors": [{"signer": "$erin", "height": "$soilHeight", "tx_hash": "$soilTx"}]}'
      When "weft.data.v1.Query/Raw" is queried with '{"id": "$note"}'
      Then the answer has '{"data": "aGVsbG8="}'
      When bob defines:
        """
        {"name": "Rye", "label": {}}
        """
      Then the response has:
        """
        {"ids": [3]}
        """

    Scenario: An export that was edited
      Then a genesis with these changes is refused:
        | path                            | value        | reason                    |
        | data.records.0.record.height    | "99"         | the URI of                |
        | data.anchors.0.urls             | ["a b"]      | invalid URL               |
        | geo.geometries.0.record.height  | "99"         | does not match its bytes  |
        | schema.terms.1.id               | "3"          | term 2 has the id 3       |
        | esp.results.0.claim             | "$north"     | no such data              |

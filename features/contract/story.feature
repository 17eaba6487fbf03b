@spec:state-machines#the-language @spec:contract#rdf @spec:oracle-worker#running-a-worker
Feature: From a verified result to a payment

  Scenario: Three worker processes see the result, and the farmer is paid
    Given a pool of 3 oracles with a quorum of 3 and '{"commit_timeout": "600s", "reveal_timeout": "600s"}'
    And alice has sent "weft.esp.v1.MsgRegisterVersion":
      """
      {"signers": ["$alice"], "curator": "$alice", "name": "soil", "version": "1", "verifiers": ["$frank"]}
      """
    And the sample payment machine is in "payment.ttl"
    And a file named "memory.ttl":
      """
      @prefix : <https://example.org/payment#> .
      <http://regen.network/schema#memory> :farmer <$erin> ; :protocol <$alice/esp/soil> ;
        :measure <urn:carbon> ; :target 3.0 ; :reward 5000 ;
        :deadline "2100-01-01T00:00:00Z"^^<http://www.w3.org/2001/XMLSchema#dateTime> .
      """
    And workers are running for "bob, carol and dave"
    When "weft tx contract create payment.ttl --memory memory.ttl --pool 1 --arbiter ivan --deposit 6000uxrn --from grace --yes -o json" is run
    And the command has created the ecological contract
    And the ecological contract comes to CHALLENGE_WINDOW
    And erin has stored the POLYGON field, "POLYGON((0 0,1 0,1 1,0 0))"
    And erin has stored the claim soil:
      """
      :sample <urn:carbon> 3.2 .
      """
    And frank has reported $soil on $field under $alice/esp/soil/1
    And 86401 seconds have passed
    And the ecological contract comes to CHALLENGE_WINDOW
    Then erin has gained 0uxrn since genesis
    When 86401 seconds have passed
    Then the ecological contract is in FINALIZED
    And erin has gained 5000uxrn since genesis
    And grace has lost 5200uxrn since genesis
    And 0uxrn have been burnt since genesis
    And these SPARQL queries give:
      | query                                                                                           | answer           |
      | SELECT ?arbiter ?state { <$contract> a xrn:Contract; xrn:arbiter ?arbiter; xrn:processingState ?state } | $ivan FINALIZED |

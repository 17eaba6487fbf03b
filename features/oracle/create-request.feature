@spec:oracle#make-a-request
Feature: Make a request

  Background:
    Given a pool of 2 oracles with a quorum of 2
    And heidi has registered the function "ASK {}"

  Rule: A request pays the fee and fixes its input

    Scenario: A request with input
      When grace sends the oracle module's CreateRequest with '{"function_id": 1, "input": "$sparql"}'
      Then the transaction emits "oracle_request" with:
        | request_id | 1       |
        | input      | $sparql |
      And grace has lost 100uxrn since genesis
      And the request is in COMMITTING, round 1

    Scenario: Input that is not anchored, and a function that is not there
      When grace sends the oracle module's CreateRequest with '{"function_id": 1, "input": "0000000000000000000000000000000000000000000000000000000000000000"}'
      Then the transaction fails with "data/10"
      When grace sends the oracle module's CreateRequest with '{"function_id": 2}'
      Then the transaction fails with "oracle/3"

  Rule: A quorum must be available

    Scenario: An oracle has left
      Given bob has sent the oracle module's Unbond with '{"pool_id": 1}'
      When grace sends the oracle module's CreateRequest with '{"function_id": 1}'
      Then the transaction fails with "oracle/8"

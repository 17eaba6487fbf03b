@spec:oracle#commit
Feature: Commit to a result, or ask for time

  Background:
    Given a pool of 3 oracles with a quorum of 2
    And heidi has registered the function "ASK {}"
    And grace has made 1 request of function 1

  Rule: A selected oracle commits once, to a commitment of its own

    Scenario: An oracle that was not drawn
      When undrawn commits to the result "true"
      Then the transaction fails with "oracle/9"

    Scenario: A second commitment
      Given first has committed to the result "true"
      When first commits to the result "false"
      Then the transaction fails with "oracle/10"

    Scenario: A commitment of the wrong size
      When first sends the oracle module's Commit with '{"request_id": 1, "commitment": "AAAA"}'
      Then the transaction fails with "oracle/11"

    Scenario: A copied commitment
      Given first has committed to the result "true"
      When second commits what first would for the result "true"
      Then the transaction fails with "oracle/11"

  Rule: Heartbeats move a deadline a bounded number of times

    Scenario: One heartbeat is allowed
      Given second has committed to the result "true"
      And first has sent the oracle module's Heartbeat with '{"request_id": 1}'
      When first sends the oracle module's Heartbeat with '{"request_id": 1}'
      Then the transaction fails with "oracle/12"
      When 70 seconds have passed
      Then the request's oracles are:
        | status    | earned | bond | available |
        | SELECTED  | 0      | 1000 | yes       |
        | COMMITTED | 0      | 1000 | yes       |
      When 51 seconds have passed
      And first commits to the result "true"
      Then the transaction fails with "oracle/10"

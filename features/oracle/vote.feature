@spec:oracle#vote
Feature: Vote for a result

  Background:
    Given a pool of 3 oracles with a quorum of 2
    And heidi has registered the function "ASK {}"
    And grace has made 1 request of function 1
    And first has committed to the result "true"
    And second has committed to the result "false"
    And first has shared the result "true"

  Rule: Those who shared vote once, for a shared result

    Scenario: Votes that are refused
      When first votes for the result "true"
      Then the transaction fails with "oracle/10"
      Given second has shared the result "false"
      When undrawn votes for the result "true"
      Then the transaction fails with "oracle/9"
      When first votes for the result "perhaps"
      Then the transaction fails with "oracle/15"
      Given first has voted for the result "true"
      When first votes for the result "false"
      Then the transaction fails with "oracle/10"

    Scenario: An oracle may vote against its own result, which does not spare it
      Given second has shared the result "false"
      When first and second have voted for the result "true"
      Then the request's result is "true"
      And the request's oracles are:
        | status | earned | bond | available |
        | VOTED  | 100    | 1000 | yes       |
        | VOTED  | 0      | 800  | no        |

@spec:oracle#bond-and-unbond
Feature: Bond and unbond

  Rule: A listed oracle posts at least the pool's bond

    Scenario: Bonds that are refused, and one that is not
      Given alice creates a pool of "bob" with '{}'
      When carol sends the oracle module's Bond with '{"pool_id": 1, "amount": {"denom": "uxrn", "amount": "1000"}}'
      Then the transaction fails with "oracle/5"
      When bob sends the oracle module's Bond with '{"pool_id": 1, "amount": {"denom": "uxrn", "amount": "999"}}'
      Then the transaction fails with "oracle/6"
      When bob sends the oracle module's Unbond with '{"pool_id": 1}'
      Then the transaction fails with "oracle/3"
      When bob has sent the oracle module's Bond with '{"pool_id": 1, "amount": {"denom": "uxrn", "amount": "1200"}}'
      Then bob has lost 1200uxrn since genesis
      And $module:oracle holds 1200uxrn

  Rule: A bond stays while an open request has its oracle

    Background:
      Given a pool of 2 oracles with a quorum of 2
      And heidi has registered the function "ASK {}"
      And grace has made 1 request of function 1
      And first has committed to the result "true"

    Scenario: Leaving is no escape from a slash
      When second has sent the oracle module's Unbond with '{"pool_id": 1}'
      Then the request's oracles are:
        | status    | earned | bond | available |
        | COMMITTED | 0      | 1000 | yes       |
        | SELECTED  | 0      | 1000 | no        |
      When 61 seconds have passed
      Then the request's oracles are:
        | status    | earned | bond | available |
        | COMMITTED | 0      | 1000 | yes       |
        | TIMED_OUT | 930    | none | no        |

    Scenario: An oracle that timed out is available once it has made up its bond
      Given 61 seconds have passed
      When second has sent the oracle module's Bond with '{"pool_id": 1, "amount": {"denom": "uxrn", "amount": "70"}}'
      Then the request's oracles are:
        | status    | earned | bond | available |
        | COMMITTED | 0      | 1000 | yes       |
        | TIMED_OUT | -70    | 1000 | yes       |

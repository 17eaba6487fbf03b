Feature: Query oracles, before and after an export

  Background:
    Given a pool of 1 oracle with a quorum of 1 and '{"reveal_timeout": "3600s"}'
    And heidi has registered the function "ASK {}"
    And grace has made 1 request of function 1
    And the selected oracles answer "true"
    And grace has made 1 request of function 1
    And bob has committed to the result "false"
    And bob has shared the result "false"

  @spec:oracle#queries
  Rule: Everything can be looked up and listed

    Scenario: Each query has its answer
      When "weft.oracle.v1.Query/Pool" is queried with '{"id": 1}'
      Then the answer has '{"available": ["$bob"]}'
      When "weft.oracle.v1.Query/Pools" is queried
      Then the answer has '{"pools": [{"id": 1, "oracles": ["$bob"]}]}'
      When "weft.oracle.v1.Query/Memberships" is queried with '{"oracle": "$bob"}'
      Then the answer has '{"members": [{"pool_id": 1, "stake": {"open_requests": 1}}]}'
      When "weft.oracle.v1.Query/Function" is queried with '{"id": 1}'
      Then the answer has '{"function": {"kind": "FUNCTION_KIND_SPARQL"}}'
      When "weft.oracle.v1.Query/Functions" is queried
      Then the answer has '{"functions": [{"id": 1}]}'
      When "weft.oracle.v1.Query/Request" is queried with '{"id": 1}'
      Then the answer has '{"request": {"result": "true", "seats": [{"earned": {"amount": "100"}}]}, "shared_results": []}'
      When "weft.oracle.v1.Query/Requests" is queried
      Then the answer has '{"requests": [{"id": 1}, {"id": 2}]}'
      When "weft.oracle.v1.Query/Requests" is queried with '{"oracle": "$bob"}'
      Then the answer has '{"requests": [{"id": 2}]}'
      When "weft.oracle.v1.Query/Request" is queried with '{"id": 3}'
      Then the query fails with "sdk/22"

  @spec:oracle#genesis
  Rule: An open request goes on after an export

    Scenario: The vote is cast on the new chain
      When the chain is exported and imported
      And bob has voted for the result "false"
      Then the request's result is "false"
      And $module:oracle holds 1500uxrn
      And grace has made 1 request of function 1
      And the response has:
        """
        {"id": 3}
        """

    Scenario: A genesis that does not add up is refused
      Then a chain does not start from this chain's export with any of these changes:
        | oracle.members.0.stake.bond.amount     | "999" | add up to 1599, but the module holds 1600 |
        | oracle.functions.0.stake.open_requests | "0"   | has 1 open requests                       |
        | oracle.shared_results                  | []    | lacks a result                            |
        | oracle.requests.0.id                   | "2"   | stands where 1 belongs                    |

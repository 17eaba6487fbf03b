@spec:oracle#register-a-function
Feature: Register, bond and retire a function

  Background:
    Given a pool of 1 oracle with a quorum of 1
    And heidi has registered the function "ASK {}"

  Rule: A function is stored code with a bond

    Scenario: The curator posts the pool's bond
      Then heidi has lost 500uxrn since genesis
      When "weft.oracle.v1.Query/Function" is queried with '{"id": 1}'
      Then the answer has '{"function": {"curator": "$heidi", "code": "$sparql", "stake": {"bond": {"amount": "500"}}}}'

    Scenario: A graph is no query
      Given erin has stored the claim soil:
        """
        :a s:depth 30 .
        """
      When heidi sends the oracle module's RegisterFunction with '{"pool_id": 1, "code": "$soil"}'
      Then the transaction fails with "oracle/7"

  Rule: A function takes requests only while its bond is whole

    Scenario: A slashed function is bonded again
      Given grace has made 1 request of function 1
      And 61 seconds have passed
      When grace sends the oracle module's CreateRequest with '{"function_id": 1}'
      Then the transaction fails with "oracle/6"
      When heidi has sent the oracle module's BondFunction with '{"function_id": 1}'
      Then heidi has lost 550uxrn since genesis
      And grace has made 1 request of function 1

    Scenario: A retired function's bond comes back when its last request ends
      Given grace has made 1 request of function 1
      When grace sends the oracle module's RetireFunction with '{"function_id": 1}'
      Then the transaction fails with "oracle/4"
      When heidi has sent the oracle module's RetireFunction with '{"function_id": 1}'
      And grace sends the oracle module's CreateRequest with '{"function_id": 1}'
      Then the transaction fails with "oracle/6"
      And heidi has lost 500uxrn since genesis
      When the selected oracles answer "true"
      Then heidi has lost 0uxrn since genesis

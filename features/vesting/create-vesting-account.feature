@spec:vesting#continuous-and-delayed-vesting
Feature: MsgCreateVestingAccount

  Rule: A continuous account unlocks evenly

    Scenario: Half way, then at the end
      Given alice has given grantee 100uxrn that vest evenly over 100000 seconds
      Then grantee can spend 0uxrn
      When 50000 seconds have passed
      Then grantee can spend 50uxrn
      When grantee sends 51uxrn to bob
      Then the transaction fails with "sdk/5"
      When 50000 seconds have passed
      And grantee sends 100uxrn to bob
      Then the transaction succeeds

  Rule: A delayed account unlocks at once, and later coins are free

    Scenario: Before and after the end
      Given alice has given grantee 100uxrn that vest at once after 100000 seconds
      And bob has sent 7uxrn to grantee
      When 90000 seconds have passed
      Then grantee can spend 7uxrn
      When 10000 seconds have passed
      Then grantee can spend 107uxrn

  Rule: It needs a new address, coins and an end

    Scenario Outline: <case>
      When alice sends "cosmos.vesting.v1beta1.MsgCreateVestingAccount":
        """
        { "from_address": "$alice", "to_address": "<to>", "amount": [{ "denom": "uxrn", "amount": "<amount>" }], "end_time": <end> }
        """
      Then the transaction fails with "<error>"

      Examples:
        | case                | to       | amount | end        | error  |
        | An existing account | $bob     | 1      | 4000000000 | sdk/18 |
        | No end              | $grantee | 1      | 0          | sdk/18 |
        | No coins            | $grantee | 0      | 4000000000 | sdk/10 |

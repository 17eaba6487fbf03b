@spec:vesting#periodic-vesting
Feature: MsgCreatePeriodicVestingAccount

  Rule: Each period unlocks its amount when it ends

    Scenario: Two periods
      Given alice has given grantee 10uxrn after 1000 seconds and 20uxrn after 1000 more
      Then grantee can spend 0uxrn
      When 1000 seconds have passed
      Then grantee can spend 10uxrn
      When 1000 seconds have passed
      Then grantee can spend 30uxrn

  Rule: The schedule has a start and periods of some length

    Scenario Outline: <case>
      When alice sends "cosmos.vesting.v1beta1.MsgCreatePeriodicVestingAccount":
        """
        { "from_address": "$alice", "to_address": "$grantee", "start_time": <start>,
          "vesting_periods": [{ "length": "<length>", "amount": [{ "denom": "uxrn", "amount": "1" }] }] }
        """
      Then the transaction fails with "sdk/18"

      Examples:
        | case                | start | length              |
        | No start            | 0     | 1                   |
        | An empty period     | 1     | 0                   |
        | An end beyond 2^63  | 1     | 9223372036854775807 |

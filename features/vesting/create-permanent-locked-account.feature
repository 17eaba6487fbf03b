@spec:vesting#permanent-lock
Feature: MsgCreatePermanentLockedAccount

  Rule: The coins never unlock

    @spec:auth#genesis @spec:application#genesis
    Scenario: Not with time, nor by an export
      Given alice has sent "cosmos.vesting.v1beta1.MsgCreatePermanentLockedAccount":
        """
        { "from_address": "$alice", "to_address": "$grantee", "amount": [{ "denom": "uxrn", "amount": "9" }] }
        """
      When 100000000 seconds have passed
      And the chain is exported and imported
      Then grantee holds 9uxrn
      And grantee can spend 0uxrn
      And alice's sequence is 1

@spec:action#send-from-an-account
Feature: Send from an account with its capability

  Background:
    Given alice has delegated "send/$alice" to bob

  Rule: The capability covers one account

    Scenario: That account
      When bob spends 5uxrn of alice's on zoe
      Then zoe holds 5uxrn
      And alice has lost 5uxrn since genesis

    Scenario: Another account
      When bob spends 5uxrn of carol's on zoe
      Then the transaction fails with "action/4"

    Scenario: A group's account, which its member does not hold by membership
      Given alice has sent 9uxrn to consortium
      When alice spends 5uxrn of consortium's on zoe
      Then the transaction fails with "action/4"
      Given alice has proposed for consortium, trying to execute it:
        """
        [{ "@type": "/weft.action.v1.MsgDelegate", "delegator": "$consortium", "delegate": "$bob", "capability": "send/$consortium" }]
        """
      When bob spends 5uxrn of consortium's on zoe
      Then zoe holds 5uxrn

  Rule: The bank's rules apply

    Scenario: More than the account has
      When bob spends 5carbon of alice's on zoe
      Then the transaction fails with "sdk/5"

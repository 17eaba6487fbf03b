@spec:data#change-the-parameters
Feature: Change the data parameters

  Rule: Only the authority changes them

    Scenario: The consortium lowers the limit on raw data
      When the authority has sent "weft.data.v1.MsgUpdateParams" with '{"params": {"max_raw_bytes": 4}}'
      And alice stores 5 bytes of raw data
      Then the transaction fails with "data/5"

    Scenario: Someone else tries
      When bob sends "weft.data.v1.MsgUpdateParams":
        """
        {"authority": "$bob", "params": {"max_raw_bytes": 4}}
        """
      Then the transaction fails with "sdk/4"
      When "weft.data.v1.Query/Params" is queried
      Then the answer has '{"params": {"max_raw_bytes": 262144}}'

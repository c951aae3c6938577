"""The paper's hardness results for any gadget, with the constants that the gadget gives."""

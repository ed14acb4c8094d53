code: EOAPXJ
name: Environmental Opportunities Asia-Pacific ex Japan
extends: EOAP

screens:
  country: { except: [JP] }

rulebook: FTSE Environmental Opportunities Index Series

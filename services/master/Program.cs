return await ServiceHost.Run("master", args, new Routing.MasterService.Master());
